import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bookWith, NOW, receiptIn, receiptUnder, tier } from '@/test/support/pricing';
import { diffBooks, restoredBook } from './diff';
import { decimalText } from './fraction';
import { matrixToTiers, SOUNDS, withCell } from './matrix';
import { amountToQuota, quotaToAmount } from './money';
import { priceCall } from './price-call';
import { priceTermsSchema, receiptSchema } from './stored';
import { termsFor } from './terms';
import { readNumber } from './text/read-number';

const Wide = Decimal.clone({ precision: 80, rounding: Decimal.ROUND_HALF_UP });
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 20_261_221, numRuns: 300 });

const price = fc
  .tuple(fc.nat(99_999), fc.integer({ min: 2, max: 8 }))
  .map(([digits, places]) => Number(`${digits}e-${places}`));
const tokens = fc.nat(300_000);
const currency = fc.constantFrom('USD', 'CNY');
const tiers = fc
  .tuple(
    fc.uniqueArray(fc.integer({ min: 1, max: 300_000 }), { maxLength: 4 }),
    fc.array(price, { minLength: 15, maxLength: 15 }),
  )
  .map(([bounds, prices]) =>
    [0, ...bounds.sort((a, b) => a - b)].map((min, index, starts) =>
      tier(min, starts[index + 1] ?? 0, prices[index * 3], prices[index * 3 + 1], {
        cached_input_price: prices[index * 3 + 2],
      }),
    ),
  );
const someCounts = (names, count) =>
  fc.record(Object.fromEntries(names.map((name) => [name, count])), { requiredKeys: [] });

test('a tiered charge equals the formula, worked out apart in decimal arithmetic', () => {
  holds(tiers, tokens, tokens, tokens, price, currency, (list, fresh, cached, output, ratio, code) => {
    const input = fresh + cached;
    const prices = list.find((each) => each.min_tokens <= input && (each.max_tokens === 0 || input < each.max_tokens));
    const amount = Wide.sum(
      Wide.mul(fresh, prices.input_price),
      Wide.mul(cached, prices.cached_input_price),
      Wide.mul(output, prices.output_price),
    )
      .div(1e6)
      .mul(ratio);
    const quota = amount
      .mul(500_000)
      .div(code === 'CNY' ? 7.3 : 1)
      .round()
      .toNumber();
    const receipt = receiptUnder('Chat', { tiers: list }, { input, cached, output }, { ratio, currency: code });
    expect(receipt.quota).toBe(amount.isZero() ? 0 : Math.max(1, quota));
    expect(receipt.amount).toBe(amount.toDecimalPlaces(18).toFixed());
  });
});

test('each token is in exactly one line, whatever parts a vendor reports', () => {
  const parts = someCounts(
    ['cached', 'cacheWrite', 'cacheWrite1h', 'audioInput', 'imageInput', 'videoInput', 'reasoning', 'audioOutput'],
    fc.oneof(tokens, fc.constantFrom(-5, Number.NaN, Number.POSITIVE_INFINITY)),
  );
  const rules = fc.constantFrom(
    ['Chat', { tiers: [tier(0, 0, 1, 1)] }],
    ['ChatFullmodal', { text_input_price: 1, audio_input_price: 1, text_output_price: 1 }],
  );
  holds(rules, tokens, tokens, parts, ([modelType, config], input, output, reported) => {
    const { lines } = receiptUnder(modelType, config, { input, output, ...reported });
    const total = (isOutput) =>
      lines.filter(({ item }) => item.endsWith('output') === isOutput).reduce((sum, line) => sum + line.quantity, 0);
    expect([total(false), total(true)]).toEqual([input, output]);
    expect(lines.filter(({ quantity }) => quantity <= 0)).toEqual([]);
  });
});

test('terms and receipts price the same after they are stored as JSON', () => {
  holds(tiers, someCounts(['input', 'cached', 'reasoning'], tokens), price, (list, counts, ratio) => {
    const rules = [{ model: 'm', modelType: 'Chat', pricingConfig: { tiers: list } }];
    const book = bookWith({ rules, groupRatios: { default: ratio } });
    const usage = { output: 100, ...counts };
    const stored = priceTermsSchema.parse(JSON.parse(JSON.stringify(termsFor(book, 'm', 'default', NOW))));
    const receipt = receiptSchema.parse(JSON.parse(JSON.stringify(priceCall(stored, usage, 'reported'))));
    expect(receipt).toEqual(receiptIn(book, 'm', usage));
  });
});

test('tiers → matrix → tiers loses nothing', () => {
  const row = fc.record(
    { resolution: fc.constantFrom(480, 720, 1080), has_audio: fc.constantFrom(0, 1), price_per_second: price },
    { noNullPrototype: true },
  );
  const place = ({ resolution, has_audio }) => resolution + has_audio;
  holds(fc.uniqueArray(row, { selector: place, maxLength: 6 }), (rows) => {
    const matrix = rows.reduce(
      (cells, { resolution, has_audio, price_per_second }) =>
        withCell(cells, { resolution, sound: SOUNDS[has_audio] }, price_per_second),
      {},
    );
    expect(matrixToTiers(matrix)).toEqual(rows.toSorted((a, b) => place(a) - place(b)));
  });
});

test('a price that is shown reads back as the same number', () => {
  holds(price, (value) => {
    expect(readNumber(decimalText(value))).toEqual({ ok: true, value });
  });
});

test('a quota that is shown as money reads back as the same quota', () => {
  holds(fc.maxSafeInteger(), currency, (quota, code) => {
    expect(amountToQuota(quotaToAmount(quota, code, 7.3), code, 7.3)).toBe(quota);
  });
});

test('restoring a version undoes any changes since', () => {
  const map = fc.dictionary(fc.constantFrom('a', 'b', 'toString'), fc.option(price));
  const changes = fc.record({ modelPrices: map, groupRatios: map });
  holds(changes, changes, (first, second) => {
    const old = bookWith(first);
    expect(diffBooks(old, restoredBook(bookWith(second, old), old))).toEqual([]);
  });
});
