import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ApiError } from '@/lib/errors';
import { parseJsonDocument, parseJsonKeepingBigInts, stringifyJson, withFields } from './json';

const SEEDED = { seed: 1, numRuns: 300 };
const parse = (text) => parseJsonDocument(Buffer.from(text));
const objects = fc.dictionary(fc.stringMatching(/^[a-z"\\:,{}]{0,4}$/), fc.jsonValue());

test('setting fields changes those fields alone, however the text is spaced', () => {
  const property = fc.property(objects, fc.jsonValue(), fc.nat(2), fc.boolean(), (object, model, indent, hasModel) => {
    const text = JSON.stringify({ ...(hasModel && { model: { a: [1] } }), ...object }, null, indent);
    const changed = JSON.parse(withFields(parse(text), { model }).toString());
    expect(changed).toEqual(JSON.parse(JSON.stringify({ ...object, model })));
  });
  fc.assert(property, SEEDED);
});

test('any text is either read as JSON.parse reads it or refused with a 400', () => {
  const piece = fc.constantFrom('{', '}', '[', ']', '"', '\\', ':', ',', '"a"', '"a":', '-', '1e', '9007199254740993');
  const property = fc.property(fc.array(piece), (pieces) => {
    const text = `{${pieces.join('')}}`;
    try {
      expect(parse(text).value).toEqual(JSON.parse(text));
    } catch (error) {
      expect(error).toBeInstanceOf(ApiError);
    }
  });
  fc.assert(property, SEEDED);
});

test('integers beyond 2^53 keep every digit, and digits in strings stay strings', () => {
  const text = '{"id":9007199254740993,"ids":[-9223372036854775807,9007199254740991],"text":"9007199254740993"}';
  const value = parseJsonKeepingBigInts(text);
  expect(value).toEqual({ id: 2n ** 53n + 1n, ids: [1n - 2n ** 63n, 2 ** 53 - 1], text: '9007199254740993' });
  expect(stringifyJson(value)).toBe(text);
});

test('a BOM is dropped, and other bytes that are not UTF-8 are refused', () => {
  expect(parse('\ufeff{"a":1}').bytes.toString()).toBe('{"a":1}');
  expect(() => parseJsonDocument(Buffer.from('{"a":"\xff"}', 'latin1'))).toThrow('not valid UTF-8');
});

test('a syntax error does not quote the prompt', () => {
  expect(() => parse('{"prompt":"a secret plan", "n": oops}')).toThrow(/^(?!.*plan).*not valid/s);
});
