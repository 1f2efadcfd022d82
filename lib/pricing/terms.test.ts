import { expect, test } from 'vitest';
import { bookWith, NOW } from '@/test/support/pricing';
import { findTerms, ruleState, termsFor } from './terms';

const day = (number) => `2026-06-${String(number).padStart(2, '0')}T00:00:00Z`;
const rule = (fields) => ({ model: 'm', modelType: 'ImageEdit', pricingConfig: { price_per_image: 1 }, ...fields });

const book = bookWith({
  modelPrices: { m: 1 },
  rules: [
    rule({ effectiveTime: day(2), expireTime: day(20) }),
    rule({ effectiveTime: day(5), expireTime: day(10) }),
    rule({ effectiveTime: day(6), status: 0 }),
  ],
});

test.each([
  ['2026-06-01T23:59:59.999Z', undefined, ['scheduled', 'scheduled', 'off']],
  [day(2), 1, ['active', 'scheduled', 'off']],
  [day(7), 2, ['superseded', 'active', 'off']],
  [day(10), 1, ['active', 'expired', 'off']],
  [day(20), undefined, ['expired', 'expired', 'off']],
])('at %s the rule in force is %s', (time, ruleId, states) => {
  const at = new Date(time);
  expect(termsFor(book, 'm', 'default', at).ruleId).toBe(ruleId);
  expect(book.rules.map((each) => ruleState(book, each, at))).toEqual(states);
});

test('of two rules that start together, the newer wins', () => {
  expect(termsFor(bookWith({ rules: [rule(), rule()] }), 'm', 'default', NOW).ruleId).toBe(2);
});

test('a model with no price is refused by name, and a group with no ratio pays in full', () => {
  expect(() => termsFor(book, 'constructor', 'default', NOW)).toThrow('The model constructor has no price');
  expect(findTerms(book, 'm', 'toString', NOW).groupRatio).toBe('1');
});

test('a removed price takes its currency with it', () => {
  const inYuan = bookWith({ modelPrices: { m: 1 }, modelCurrencies: { m: 'CNY' } });
  const again = bookWith({ modelPrices: { m: 2 } }, bookWith({ modelPrices: { m: null } }, inYuan));
  expect([inYuan, again].map((each) => findTerms(each, 'm', '', NOW).currency)).toEqual(['CNY', 'USD']);
});
