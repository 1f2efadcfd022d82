import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CONFIG_SCHEMAS } from '@/lib/pricing/rule-config';
import { bookWith, cell, NOW, tier } from '@/test/support/pricing';
import { withEdits } from './draft';
import { withBound, withoutTier, withTierAdded } from './rules/tier-edits';
import { bulkChanges } from './tables/bulk-changes';

const book = bookWith({
  modelPrices: { flat: 0.07 },
  rules: [
    {
      model: 'chat',
      modelType: 'Chat',
      pricingConfig: { tiers: [tier(0, 100, 1, 3)], tool_call_prices: { search: 0.01 } },
    },
    { model: 'video', modelType: 'VideoGeneration', pricingConfig: { tiers: [cell(720, 1, 0.2)] } },
  ],
});

test('adding and removing tiers in any order leaves them contiguous', () => {
  const edit = (tiers, place) =>
    place === null || tiers.length === 1 ? withTierAdded(tiers) : withoutTier(tiers, place % tiers.length);
  const property = fc.property(fc.array(fc.option(fc.nat(), { freq: 2 }), { maxLength: 20 }), (places) => {
    const tiers = places.reduce(edit, [tier(0, 0, 1, 2)]);
    expect(CONFIG_SCHEMAS.token_tiered.safeParse({ tiers }).error).toBeUndefined();
    expect(tiers.at(-1).max_tokens).toBe(0);
  });
  fc.assert(property, { seed: 20_261_221 });
});

test('moving a tier’s end moves the next one’s start', () => {
  expect(withBound([tier(0, 10, 1, 1), tier(10, 0, 2, 2)], 0, 50)).toEqual([tier(0, 50, 1, 1), tier(50, 0, 2, 2)]);
});

describe('a bulk edit', () => {
  const names = ['flat', 'chat', 'video', 'unpriced'];

  test('raises every price exactly, and no bound or resolution', () => {
    const { changes, skipped } = bulkChanges(book, 'modelPrices', names, { operation: 'raise', value: 10 }, NOW);
    const { modelPrices, rules } = bookWith(changes, book);
    expect(modelPrices).toEqual({ flat: 0.077 });
    expect(rules.map((rule) => rule.pricingConfig)).toEqual([
      { tiers: [tier(0, 100, 1.1, 3.3)], tool_call_prices: { search: 0.011 } },
      { tiers: [cell(720, 1, 0.22)] },
    ]);
    expect(skipped).toBe(1);
  });

  test('sets only prices that are in use', () => {
    const { changes, skipped } = bulkChanges(book, 'modelPrices', names, { operation: 'set', value: 1 }, NOW);
    expect([changes.modelPrices, skipped]).toEqual([{ flat: 1, unpriced: 1 }, 2]);
  });

  test('lowers a group with no ratio from 1', () => {
    const { changes } = bulkChanges(book, 'groupRatios', ['new'], { operation: 'lower', value: 15 }, NOW);
    expect(changes.groupRatios).toEqual({ new: 0.85 });
  });
});

test('a draft keeps the version that it began on, and forgets what is put back', () => {
  const first = withEdits(book, undefined, { modelPrices: { flat: 1, added: 2 } });
  const later = { ...book, version: 9 };
  expect(withEdits(later, first, { modelPrices: { flat: 0.07 } })).toEqual({
    baseVersion: 1,
    changes: { modelPrices: { added: 2 } },
  });
  expect(withEdits(later, first, { modelPrices: { flat: 0.07, added: null } })).toBeUndefined();
});
