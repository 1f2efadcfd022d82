// Readers for JSON of unknown shape. A vendor's odd field must cost us that field, never the whole reply.

/** No call uses more; a larger count is a vendor's fault and is treated as missing. */
const MAX_COUNT = 1_000_000_000;

export type Fields = Readonly<Record<string, unknown>>;

const NO_FIELDS: Fields = Object.freeze({});

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : NO_FIELDS;
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** A positive quantity, or 0. */
export function amountOf(value: unknown): number {
  const amount = typeof value === 'string' ? Number(value) : value;
  return typeof amount === 'number' && amount > 0 && amount <= MAX_COUNT ? amount : 0;
}

/** A positive whole number, or 0. */
export function countOf(value: unknown): number {
  return Math.round(amountOf(value));
}

/** Without the zero counts, which keeps stored usage short. */
export function nonZero<Name extends string>(counts: Record<Name, number>): Partial<Record<Name, number>> {
  const kept: Partial<Record<Name, number>> = {};
  for (const name in counts) if (counts[name] > 0) kept[name] = counts[name];
  return kept;
}

/** `undefined` for text that is not JSON. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
