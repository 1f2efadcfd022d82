import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { ApiError, messageOf } from '@/lib/errors';
import { type JsonOutline, scanJson } from '@/lib/http/json-scan';

/** Stands in for a 64-bit integer while the built-in parser or printer runs. No caller can guess it. */
const BIGINT_MARK = `${randomUUID()}:`;
const MARKED_BIGINT = new RegExp(`"${BIGINT_MARK}(-?\\d+)"`, 'g');

/** A JSON object together with its text, so that it can be passed on exactly as it came. */
export interface JsonDocument extends JsonOutline {
  value: Record<string, unknown>;
  text: string;
  bytes: Buffer;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function withoutBom(bytes: Buffer): Buffer {
  if (!isUtf8(bytes)) throw new ApiError('invalid_json', 'The JSON is not valid UTF-8.');
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

function refusingBadSyntax<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ApiError) throw error;
    // V8 quotes the text around the fault, which may be part of a prompt.
    throw new ApiError('invalid_json', `The JSON is not valid: ${messageOf(error).replace(/, (\.\.\.)?".*/s, '')}.`);
  }
}

/** Parses a client's JSON object. Throws a 400 for bad syntax, repeated fields or excessive nesting. */
export function parseJsonDocument(body: Buffer): JsonDocument {
  const bytes = withoutBom(body);
  const text = bytes.toString();
  return refusingBadSyntax(() => {
    const { fields, bigIntegers } = scanJson(text);
    const value: unknown = JSON.parse(text);
    if (!isRecord(value)) throw new ApiError('invalid_json', 'The request body must be a JSON object.');
    return { value, text, bytes, fields, bigIntegers };
  });
}

/** The document with some top-level fields set, and every other byte as it was. */
export function withFields(document: JsonDocument, changes: Record<string, unknown>): Buffer | string {
  const { text, fields } = document;
  const names = Object.keys(changes);
  if (names.length === 0) return document.bytes;
  let result = '';
  let copiedTo = 0;
  for (const [name, { start, end }] of fields) {
    if (!names.includes(name)) continue;
    result += text.slice(copiedTo, start) + JSON.stringify(changes[name]);
    copiedTo = end;
  }
  const added = names.filter((name) => !fields.has(name)).map((name) => `"${name}":${JSON.stringify(changes[name])}`);
  const separator = added.length > 0 && fields.size > 0 ? ',' : '';
  return `${result}${text.slice(copiedTo, text.lastIndexOf('}'))}${separator}${added.join(',')}}`;
}

/** Parses any JSON with the same guards, and gives integers beyond 2^53 as `bigint`. */
export function parseJsonKeepingBigInts(source: Buffer | string, maxValues?: number): unknown {
  const text = typeof source === 'string' ? source : withoutBom(source).toString();
  return refusingBadSyntax(() => {
    const { bigIntegers } = scanJson(text, maxValues);
    const parsed: unknown = JSON.parse(text);
    if (bigIntegers.length === 0) return parsed;
    let marked = '';
    let copiedTo = 0;
    for (const { start, end } of bigIntegers) {
      marked += `${text.slice(copiedTo, start)}"${BIGINT_MARK}${text.slice(start, end)}"`;
      copiedTo = end;
    }
    return JSON.parse(marked + text.slice(copiedTo), (_key, value: unknown) =>
      typeof value === 'string' && value.startsWith(BIGINT_MARK) ? BigInt(value.slice(BIGINT_MARK.length)) : value,
    );
  });
}

/** `JSON.stringify` that writes a `bigint` as a plain number. */
export function stringifyJson(value: unknown): string {
  const json = JSON.stringify(value, (_key, item: unknown) => (typeof item === 'bigint' ? BIGINT_MARK + item : item));
  return json.replace(MARKED_BIGINT, '$1');
}
