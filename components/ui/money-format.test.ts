import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatQuota, readAmount, writeAmount } from './money-format';

const USD = { currency: 'USD', cnyPerUsd: 7.3 };
const CNY = { currency: 'CNY', cnyPerUsd: 7.3 };
const anyDisplay = fc.record({
  currency: fc.constantFrom('USD', 'CNY'),
  cnyPerUsd: fc.constantFrom(7.3, 7.1234, 0.01),
});

test.each([
  [490_000, USD, false, '$0.98'],
  [490_000, CNY, false, '¥7.154'],
  [0, USD, false, '$0.00'],
  [1, USD, false, '$0.000002'],
  [-27_200, USD, false, '−$0.0544'],
  [617_283_945_000, USD, false, '$1,234,567.89'],
  [Number.MAX_SAFE_INTEGER, USD, false, '$18,014,398,509.481982'],
  [502_500, USD, true, '$1.01'],
  [1234, USD, true, '$0.0025'],
])('%i quota in %o (rounded: %s) is %s', (quota, display, rounded, text) => {
  expect(formatQuota(quota, display, rounded)).toBe(text);
});

test('no amount but zero reads as zero', () => {
  const small = fc.integer({ min: -10_000, max: 10_000 }).filter((quota) => quota !== 0);
  fc.assert(
    fc.property(small, anyDisplay, fc.boolean(), (quota, display, rounded) => {
      expect(formatQuota(quota, display, rounded)).toMatch(/[1-9]/);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test.each([
  ['0.07', USD, 35_000],
  ['1.005', USD, 502_500],
  ['1,000.5', USD, 500_250_000],
  ['.5', USD, 250_000],
  ['-2.', USD, -1_000_000],
  ['100', CNY, 6_849_315],
  ['1,5', USD, Number.NaN],
  ['1e3', USD, Number.NaN],
  ['99999999999999', USD, Number.NaN],
])('typing %s in %o gives %d quota', (text, display, quota) => {
  expect(readAmount(text, display)).toBe(quota);
});

test('an amount that is opened and saved again keeps its quota, and reads as it was typed', () => {
  expect(writeAmount(6_849_315, CNY)).toBe('100');
  fc.assert(
    fc.property(fc.maxSafeInteger(), anyDisplay, (quota, display) => {
      expect(readAmount(writeAmount(quota, display), display)).toBe(quota);
    }),
    { seed: 5, numRuns: 500 },
  );
});
