import type { ModelType } from '@/lib/pricing/rule-config';
import { toHalfWidth } from '@/lib/pricing/text/read-number';

/** `ｇｐｔ－４ｏ` was typed with the wrong input mode, while a Chinese name keeps its own punctuation. */
export function tidyName(name: string): string {
  const plain = toHalfWidth(name)
    .replace(/[\u2010-\u2013]/g, '-')
    .trim();
  return /^[ -~]*$/.test(plain) ? plain : name.trim();
}

/** For sources that give token prices and no model type. */
export function tokenTypeOf(model: string): Extract<ModelType, 'Chat' | 'Embedding' | 'Rerank'> {
  if (/rerank/i.test(model)) return 'Rerank';
  return /embed|(^|\/)(bge|m3e|voyage)-/i.test(model) ? 'Embedding' : 'Chat';
}
