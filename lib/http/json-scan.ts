import { ApiError } from '@/lib/errors';

export const MAX_DEPTH = 128;
/** Parsed values take far more memory than their text, so their number has a limit of its own. */
const MAX_VALUES = 1_000_000;
/** Every field that is priced or routed on lies this near the top. The deepest are in the items of a list. */
const UNIQUE_KEY_DEPTH = 3;
const SAFE_DIGITS = 15;

const [QUOTE, BACKSLASH, COMMA, COLON, MINUS, ZERO, NINE] = [34, 92, 44, 58, 45, 48, 57];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [123, 125, 91, 93];
const NUMBER = /[-+.\deE]+/y;

export interface Span {
  start: number;
  end: number;
}

export interface JsonOutline {
  /** Where the value of each top-level field lies. */
  fields: Map<string, Span>;
  /** Where the integers lie that a double cannot hold. */
  bigIntegers: Span[];
}

const refuse = (why: string) => new ApiError('invalid_json', `The JSON ${why}.`);
const tooMany = (maxValues: number) => refuse(`has more than ${maxValues} values`);

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/**
 * Walks JSON text once before it is parsed, to refuse what would be costly or ambiguous. A field given twice could be
 * priced by one value and run by the other, and some vendors match names without regard to case.
 * Syntax is left to `JSON.parse`.
 */
export function scanJson(text: string, maxValues = MAX_VALUES): JsonOutline {
  const outline: JsonOutline = { fields: new Map(), bigIntegers: [] };
  const seenKeys: (Set<string> | undefined)[] = [];
  let depth = 0;
  let values = 0;
  let keys = 0;
  let stringStart = 0;
  let stringEnd = 0;
  let field: Span | undefined;

  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === QUOTE) {
      stringStart = at;
      at = stringEnd = closingQuote(text, at);
    } else if (char === COLON && depth <= UNIQUE_KEY_DEPTH) {
      if (++keys > maxValues) throw tooMany(maxValues);
      const raw = text.slice(stringStart + 1, stringEnd);
      // Broken text could otherwise have one long string read again at every colon.
      stringStart = stringEnd;
      const key: string = raw.includes('\\') ? JSON.parse(`"${raw}"`) : raw;
      const folded = depth === 1 ? key.toLowerCase() : key;
      const seen = seenKeys[depth] ?? new Set();
      if (seen.has(folded)) throw refuse(`gives the field "${key.slice(0, 100)}" twice`);
      seenKeys[depth] = seen.add(folded);
      if (depth === 1) {
        field = { start: at + 1, end: at + 1 };
        outline.fields.set(key, field);
      }
    } else if (char === OPEN_OBJECT || char === OPEN_ARRAY) {
      if (++depth > MAX_DEPTH) throw refuse(`is nested more than ${MAX_DEPTH} deep`);
      if (depth <= UNIQUE_KEY_DEPTH) seenKeys[depth] = undefined;
    } else if (char === COMMA || char === CLOSE_OBJECT || char === CLOSE_ARRAY) {
      if (depth === 1 && field) field.end = at;
      if (char !== COMMA) depth--;
      if (++values > maxValues) throw tooMany(maxValues);
    } else if (char === MINUS || (char >= ZERO && char <= NINE)) {
      NUMBER.lastIndex = at;
      NUMBER.test(text);
      const end = NUMBER.lastIndex;
      if (end - at > SAFE_DIGITS && isBigInteger(text.slice(at, end))) outline.bigIntegers.push({ start: at, end });
      at = end - 1;
    }
  }
  return outline;
}

function isBigInteger(literal: string): boolean {
  return /^-?[1-9]\d{15,39}$/.test(literal) && !Number.isSafeInteger(Number(literal));
}
