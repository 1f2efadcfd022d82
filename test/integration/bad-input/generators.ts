import fc from 'fast-check';
import { z } from 'zod';
import { isRecord } from '@/lib/http/json';

const { FUZZ_RUNS = '10', FUZZ_SEED = '1' } = process.env;

/** Options for a test that generates input. */
export const FUZZING = { timeout: 60_000 + Number(FUZZ_RUNS) * 1000 };

/** A failure prints its seed and input. FUZZ_SEED chooses other inputs, and FUZZ_RUNS how many for each target. */
export function forAll(target, arbitrary, check) {
  const seed = [...target].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, Number(FUZZ_SEED));
  const options = { seed, numRuns: Number(FUZZ_RUNS), endOnFailure: true, includeErrorInReport: true };
  return fc.assert(fc.asyncProperty(arbitrary, check), options).catch((error) => {
    throw new Error(`FUZZ_SEED=${FUZZ_SEED} FUZZ_RUNS=${FUZZ_RUNS}\n${error.message.slice(0, 2000)}`);
  });
}

export const UNSTORABLE = 'a\0b\ud800c';
export const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
const INHERITED_NAMES = ['__proto__', 'constructor', 'toString', 'length'];
const NUMBERS = [0, -1, 1.5, 1e-9, 2 ** 31 - 1, 2 ** 31, 999_999_999_999, 2 ** 53 - 1, 1e19, 1e308];

export const oddText = fc.oneof(
  fc.constantFrom(
    '',
    ' ',
    UNSTORABLE,
    '\udfff',
    '\r\nx: y',
    "'%_\\",
    '../..',
    '?a#b',
    '😀'.repeat(150),
    'x'.repeat(3000),
  ),
  fc.constantFrom(...INHERITED_NAMES, 'null', 'true', 'NaN', '0000-01-01', '9999-12-31T23:59:59-23:59', '2026-02-30'),
  fc.constantFrom(...NUMBERS.map(String)),
  fc.string({ unit: 'binary' }),
);

export const oddValue = fc.oneof(
  oddText,
  fc.constantFrom(...NUMBERS, 2n ** 63n, nested(20_000)),
  fc.constantFrom(null, true, [], {}, [null], [[]], [{}], { toString: 1 }, JSON.parse('{"__proto__":{"role":100}}')),
  fc.jsonValue({ maxDepth: 2 }),
);

export const jsonSchemaOf = (schema) => (schema ? z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) : {});

/** The path of every field that a JSON Schema describes. */
export function schemaPaths({ properties = {}, items, prefixItems, anyOf = [], oneOf = [] }) {
  const item = prefixItems?.[0] ?? items;
  const children = [...Object.entries(properties), ...(item ? [[0, item]] : [])];
  return [
    ...children.flatMap(([name, child]) => [[name], ...schemaPaths(child).map((path) => [name, ...path])]),
    ...[...anyOf, ...oneOf].flatMap(schemaPaths),
  ];
}

function valuePaths(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => {
    const name = Array.isArray(value) ? Number(key) : key;
    return [[name], ...valuePaths(child).map((path) => [name, ...path])];
  });
}

/** A copy with one field set. `undefined` leaves it out of the JSON. */
export function withValueAt(value, [name, ...rest], replacement) {
  if (name === undefined) return replacement;
  const child = withValueAt(value?.[name], rest, replacement);
  if (typeof name === 'number') return Object.assign(Array.isArray(value) ? [...value] : [], { [name]: child });
  return { ...(isRecord(value) && value), [name]: child };
}

/** The value with one or two fields spoilt, added or left out. */
export function mutationsOf(value, morePaths = []) {
  const path = fc.constantFrom(...valuePaths(value), ...morePaths, ['__proto__']);
  const change = fc.tuple(path, fc.option(oddValue, { nil: undefined }));
  return fc
    .array(change, { minLength: 1, maxLength: 2 })
    .map((changes) => changes.reduce((spoilt, [at, odd]) => withValueAt(spoilt, at, odd), value));
}

/** Values that mostly fit a JSON Schema, at its edges too. `known` gives the fields that must name something real. */
export function fitting(schema, known) {
  const { type, properties = {}, required = [], additionalProperties, minimum = -1e9, maximum = 1e19 } = schema;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return fc.oneof(...choices.map((choice) => fitting(choice, known)));
  if (schema.enum || 'const' in schema) return fc.constantFrom(...(schema.enum ?? [schema.const]));
  if (schema.format?.startsWith('date')) {
    const moment = fc.constantFrom('0000-01-01', '1969-12-31', '2026-06-01', '2099-01-01', '9999-12-31');
    return schema.format === 'date' ? moment : moment.map((day) => `${day}T23:59:59-01:00`);
  }
  if (type === 'boolean') return fc.boolean();
  if (type === 'null') return fc.constant(null);
  if (type === 'integer' || type === 'number') return fc.constantFrom(minimum, maximum, 1, 2, 100);
  if (type === 'string') return fc.oneof(fc.stringMatching(/^[a-z]{8,12}$/), fc.constantFrom(...INHERITED_NAMES));
  if (type === 'array') return fc.array(fitting(schema.items || {}, known), { minLength: 1, maxLength: 2 });
  if (type !== 'object') return oddValue;
  if (!schema.properties && isRecord(additionalProperties)) {
    return fc.dictionary(fitting({ type: 'string' }, known), fitting(additionalProperties, known), { maxKeys: 2 });
  }
  const fields = Object.entries(properties).map(([name, field]) => [
    name,
    Object.hasOwn(known, name) ? fc.constant(known[name]) : fitting(field, known),
  ]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: required });
}

/** The gateway dials what these fields name, so whatever text was generated for them becomes a server of the test. */
export function dialingOnly(url, value) {
  if (Array.isArray(value)) return value.map((item) => dialingOnly(url, item));
  if (!isRecord(value)) return value;
  const isAddress = (name, field) => /^(callback_url|baseUrl|proxyUrl)$/.test(name) && typeof field === 'string';
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, isAddress(name, field) ? url : dialingOnly(url, field)]),
  );
}

export const asText = (value) =>
  typeof value === 'object' ? JSON.stringify(value, (_, v) => (typeof v === 'bigint' ? `${v}` : v)) : String(value);

export function queryText(fields) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(given.map(([name, value]) => [name, asText(value)]))}`;
}

/** Short enough for a request line. */
export const oddQuery = (names) =>
  fc.dictionary(fc.constantFrom(...names, '__proto__'), oddText, { minKeys: 1, maxKeys: 2 });

export const oddSegment = oddText.map((text) => encodeURIComponent(text.toWellFormed()));
