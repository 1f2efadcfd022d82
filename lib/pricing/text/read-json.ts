import { findNodeAtLocation, type Node, type ParseError, parseTree } from 'jsonc-parser';
import type { Currency } from '../money';
import type { TextIssue, TextProblem } from './problems';
import { readNumber, toHalfWidth } from './read-number';

export type JsonPath = (string | number)[];

/** Offsets in the text as it was given. */
export interface Span {
  from: number;
  to: number;
  line: number;
}

export interface JsonHints {
  /** Also read `"0.5"` and `"¥0,5"` as numbers. For documents in which every value is one. */
  quotedNumbers?: boolean;
  /** The currency of the price at a path. A sign of another is refused. */
  currencyAt?: (path: JsonPath) => Currency | undefined;
}

export type JsonReading =
  | {
      ok: true;
      value: unknown;
      /** The numbers that were written with a currency sign. */
      signs: { path: JsonPath; currency: Currency }[];
      /** Where a path is, or else its nearest parent. */
      locate: (path: readonly PropertyKey[]) => Span;
    }
  | { ok: false; issues: (TextIssue & Span)[] };

const MAX_DEPTH = 32;
const MAX_ISSUES = 20;

const COMMENT = String.raw`\/\/.*|\/\*[\s\S]*?(?:\*\/|$)`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|[“”][^“”"\n]*[“”"]`;
// Within an object a comma before a digit can only be part of the number, since a key starts with a quote.
const BARE_VALUE = String.raw`(?<=:\s{0,64})(?!true\b|false\b|null\b)[^\s"“”,:{}[\]/](?:[^\r\n"“”,:{}[\]/]|,(?=\d))*`;
const TOKEN = new RegExp(`(${COMMENT})|(${QUOTED})|(${BARE_VALUE})|[{}[\\]]`, 'g');

/** Rewrites the text, at the same length, as JSON with comments. Bare values are kept aside, to be read as numbers. */
function tidy(text: string) {
  const halfWidth = toHalfWidth(text);
  const bareValues = new Map<number, string>();
  let depth = 0;
  let deepest = 0;
  const json = halfWidth.replace(TOKEN, (token: string, comment, quoted, bare, offset: number) => {
    if (comment) return token;
    // Names keep their own full-width characters.
    if (quoted) return `"${text.slice(offset + 1, offset + token.length - 1)}"`;
    if (bare) {
      bareValues.set(offset, token.trim());
      return '0'.padEnd(token.length);
    }
    depth += '{['.includes(token) ? 1 : -1;
    deepest = Math.max(deepest, depth);
    return token;
  });
  return { json, bareValues, deepest };
}

function spanOf(text: string, from: number, length: number): Span {
  return { from, to: Math.min(text.length, from + length), line: text.slice(0, from).split('\n').length };
}

function locateIn(text: string, root: Node, path: readonly PropertyKey[]): Span {
  const node = findNodeAtLocation(
    root,
    path.map((step) => (typeof step === 'number' ? step : String(step))),
  );
  if (!node) return locateIn(text, root, path.slice(0, -1));
  const start = node.parent?.type === 'property' ? node.parent.offset : node.offset;
  return spanOf(text, start, node.offset - start + (node.children ? 1 : node.length));
}

/** Reads JSON as people save it: a BOM, comments, trailing commas, full-width characters, decimal commas, currency signs. */
export function readJson(text: string, hints: JsonHints = {}): JsonReading {
  const issues: (TextIssue & Span)[] = [];
  const signs: { path: JsonPath; currency: Currency }[] = [];
  const refuse = (problem: TextProblem, from: number, length: number): undefined => {
    if (issues.length >= MAX_ISSUES) return;
    issues.push({ problem, text: text.slice(from, from + Math.min(length, 40)), ...spanOf(text, from, length) });
  };

  const { json, bareValues, deepest } = tidy(text);
  const errors: ParseError[] = [];
  const root = deepest > MAX_DEPTH ? refuse('tooDeep', 0, 1) : parseTree(json, errors, { allowTrailingComma: true });
  // Later syntax errors mostly follow from the first.
  const [error] = errors;
  if (error) refuse(error.offset >= json.trimEnd().length ? 'unfinished' : 'syntax', error.offset, error.length);
  if (!root || error) return { ok: false, issues };

  const numberAt = (node: Node, path: JsonPath, written: string): unknown => {
    const reading = readNumber(written, { currency: hints.currencyAt?.(path) });
    if (reading.ok && reading.currency) signs.push({ path, currency: reading.currency });
    if (reading.ok) return reading.value;
    if (node.type === 'string' && reading.problem === 'notNumber') return written;
    return refuse(reading.problem, node.offset, node.type === 'string' ? node.length : written.length);
  };

  const read = (node: Node, path: JsonPath): unknown => {
    if (node.type === 'array') return node.children?.map((child, index) => read(child, [...path, index]));
    if (node.type !== 'object') {
      const written = node.type === 'string' && hints.quotedNumbers ? String(node.value) : bareValues.get(node.offset);
      return written === undefined ? node.value : numberAt(node, path, written);
    }
    const entries = new Map<string, unknown>();
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (!key || !value) continue;
      const name = String(key.value);
      if (name === '__proto__') refuse('reservedKey', key.offset, key.length);
      if (entries.has(name)) refuse('repeatedKey', key.offset, key.length);
      entries.set(name, read(value, [...path, name]));
    }
    return Object.fromEntries(entries);
  };

  const value = read(root, []);
  if (issues.length > 0) return { ok: false, issues };
  return { ok: true, value, signs, locate: (path) => locateIn(text, root, path) };
}
