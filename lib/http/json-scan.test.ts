import { expect, test } from 'vitest';
import { scanJson } from './json-scan';

const lists = (depth) => '['.repeat(depth) + ']'.repeat(depth);

test('JSON may be nested 128 deep, not counting brackets in strings', () => {
  expect(() => scanJson(lists(128))).not.toThrow();
  expect(() => scanJson(`["\\"${lists(200)}"]`)).not.toThrow();
  expect(() => scanJson(lists(129))).toThrow('nested more than 128 deep');
  expect(() => scanJson(`["\\\\",${lists(128)}]`)).toThrow('nested more than 128 deep');
});

test.each(['{"n":1,"n":2}', '{"n":1,"\\u006e":2}', '{"n":1,"N":2}', '{"a":{"n":1,"n":2}}', '{"a":[{"n":1,"n":2}]}'])(
  '%s gives a field twice',
  (text) => expect(() => scanJson(text)).toThrow(/gives the field "n" twice/i),
);

test('neighbours may have the same fields', () => {
  const { fields } = scanJson('{"n":{"n":1},"a":{"n":1,"N":2},"b":[{"n":1},{"n":1}]}');
  expect([...fields.keys()]).toEqual(['n', 'a', 'b']);
});

test('the number of values is limited, with or without commas', () => {
  expect(() => scanJson('[1,2,3]', 3)).not.toThrow();
  expect(() => scanJson('[1,2,3,4]', 3)).toThrow('more than 3 values');
  expect(() => scanJson('{"a":"b":"c":"d":', 3)).toThrow('more than 3 values');
});

test('a long string is not read again for each colon after it', () => {
  // Reading it 300,000 times would take an hour.
  const { fields } = scanJson(`"${'A'.repeat(10_000_000)}"{:}${'[{:}]'.repeat(300_000)}`);
  expect(fields.size).toBe(1);
});
