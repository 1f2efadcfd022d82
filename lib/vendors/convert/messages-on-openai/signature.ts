import type { ReasoningField } from '../pieces';

/**
 * Clients keep a thinking block only if it is signed. Ours names the field that the vendor sent the reasoning in,
 * because vendors such as DeepSeek want it back there, while others refuse a field that they do not know.
 */
export function signatureFor(field: ReasoningField = 'reasoning_content'): string {
  return `tollgate:${field}`;
}

export const REASONING_FIELDS: ReasoningField[] = ['reasoning_content', 'reasoning'];
