import { expect, test } from 'vitest';
import { importFile } from '../../test/support/price-files';

const named = (hex) => Buffer.concat([Buffer.from('model,price\n'), Buffer.from(hex, 'hex'), Buffer.from(',1\n')]);

test.each([
  ['windows-1251', 'cceee4e5ebfc', 'Модель'],
  ['euc-kr', 'b1e2babbb8f0b5a8c0d4b4cf', '기본모델입니'],
])('a name in %s, whose bytes are also valid GBK, is asked about', (encoding, hex, name) => {
  expect(() => importFile(named(hex))).toThrow('Line 2 is not UTF-8');
  expect(Object.keys(importFile(named(hex), { encoding }).prices)).toEqual([name]);
});

test('a name in GBK is read, with a note', () => {
  expect(importFile(named('d7d4d1d0c4a3d0cd'))).toMatchObject({
    rows: [{ name: '自研模型' }],
    notes: expect.arrayContaining(['The file was read as GBK.']),
  });
});

test('a time in an export may have a space or a short offset, but needs a zone', () => {
  const rule = { model: 'a', modelType: 'ImageGeneration', currency: 'USD', pricingConfig: { price_per_image: 1 } };
  const startOf = (effectiveTime) => {
    const file = { format: 'tollgate-prices', formatVersion: 1, rules: [{ ...rule, effectiveTime }] };
    return Date.parse(importFile(JSON.stringify(file)).book.rules[0].effectiveTime);
  };
  expect(startOf('2026-03-04 08:00:00+0800')).toBe(Date.UTC(2026, 2, 4));
  expect(() => startOf('2026-03-04 08:00:00')).toThrow('rules.0.effectiveTime');
});
