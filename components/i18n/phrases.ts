import { useLocale } from 'next-intl';
import chinesePhrases from '@/messages/phrases.zh-CN.json';

// The API and the shared schemas speak English, because scripts read them too. The console translates their
// sentences by look-up, where `{}` stands for any text, and shows an unknown sentence as it is.
const PHRASES = Object.entries(chinesePhrases).map(([english, chinese]) => ({
  pattern: new RegExp(`^${english.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replaceAll('{}', '(.+?)')}$`),
  chinese,
}));

export function toChinese(sentence: string): string {
  for (const { pattern, chinese } of PHRASES) {
    if (pattern.test(sentence)) return sentence.replace(pattern, chinese);
  }
  return sentence;
}

const unchanged = (sentence: string) => sentence;

/** Puts a sentence from the server or from a schema into the viewer's language. */
export function usePhrase(): (sentence: string) => string {
  return useLocale() === 'zh-CN' ? toChinese : unchanged;
}
