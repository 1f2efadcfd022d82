import { expect, test } from 'vitest';
import { bookWith, NOW, tier } from '@/test/support/pricing';
import { draftWarnings } from './warnings';

const chat = (input, fields) => ({
  model: 'chat',
  modelType: 'Chat',
  currency: 'USD',
  pricingConfig: { tiers: [tier(0, 0, input, 10)] },
  ...fields,
});
const book = bookWith({ modelPrices: { flat: 0.1 }, groupRatios: { vip: 0.8 }, rules: [chat(2.5)] });

test.each([
  ['a modest rise', { modelPrices: { flat: 0.2 }, groupRatios: { vip: 0.5 }, cnyPerUsd: 7.1 }, []],
  ['a slipped point', { modelPrices: { flat: 1 } }, ['far']],
  ['a price of 0', { modelPrices: { flat: 0 } }, ['free']],
  ['a removed price', { modelPrices: { flat: null } }, ['unpriced']],
  ['the same figures in another currency', { rules: [{ id: 1, currency: 'CNY' }] }, ['far']],
  ['a per-token price in a per-million field', { rules: [chat(0.0000025, { model: 'new' })] }, ['tiny']],
  ['a per-million price in a per-call field', { modelPrices: { new: 75 } }, ['huge']],
  ['a scheduled slip', { rules: [chat(25, { effectiveTime: '2027-01-01T00:00:00Z' })] }, ['far']],
  [
    'a rule that starts before the one in force',
    { rules: [chat(3, { effectiveTime: '2020-01-01T00:00:00Z' })] },
    ['idle'],
  ],
  ['an end with no price after it', { rules: [{ id: 1, expireTime: '2027-01-01T00:00:00Z' }] }, ['unpriced']],
  ['a model price under a rule', { modelPrices: { chat: 1 } }, ['overridden']],
  ['a percentage typed as a ratio', { groupRatios: { vip: 80 } }, ['ratio']],
  ['an inverted exchange rate', { cnyPerUsd: 0.137 }, ['exchange']],
])('%s', (_name, changes, kinds) => {
  expect(draftWarnings(book, bookWith(changes, book), NOW).map(({ kind }) => kind)).toEqual(kinds);
});
