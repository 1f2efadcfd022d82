import { useLocale } from 'next-intl';
import chinesePhrases from '@/messages/phrases.zh-CN.json';

/** A refusal may list fields, as in `field: Sentence; other.field: Sentence`. */
const FIELD_AND_SENTENCE = { '{}: {}': '$1: $2' };
const BETWEEN_FIELDS = /; (?=[\w.]+: )/;
/** A vendor's message can be of any length, and none of our own is near this. */
const MAX_SENTENCE_LENGTH = 1000;

// The API and the shared schemas speak English, because scripts read them too. The console translates their
// sentences by look-up, where `{}` stands for any text, and shows an unknown sentence as it is.
const PHRASES = Object.entries({ ...chinesePhrases, ...FIELD_AND_SENTENCE }).map(([english, chinese]) => ({
  pattern: new RegExp(`^${english.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replaceAll('{}', '(.+?)')}$`),
  chinese,
}));

function translate(sentence: string): string {
  if (sentence.length > MAX_SENTENCE_LENGTH) return sentence;
  for (const { pattern, chinese } of PHRASES) {
    const values = pattern.exec(sentence);
    // A value may be a sentence itself, such as the cause of a failure.
    if (values) return chinese.replace(/\$(\d)/g, (_, place) => translate(values[Number(place)] ?? ''));
  }
  return sentence;
}

export function toChinese(text: string): string {
  return text.split(BETWEEN_FIELDS).map(translate).join('; ');
}

const unchanged = (sentence: string) => sentence;

/** Puts a sentence from the server or from a schema into the viewer's language. */
export function usePhrase(): (sentence: string) => string {
  return useLocale() === 'zh-CN' ? toChinese : unchanged;
}
