import { expect, it } from 'vitest';
import { DEFAULT_BOOK, EMPTY_BOOK } from '@/lib/pricing/book';
import { applyChanges } from '@/lib/pricing/changes';
import { findTerms } from '@/lib/pricing/terms';
import { chatRule, importFile } from '@/test/support/price-files';
import { writeBookFile } from './book-file';
import { writeCsv } from './csv/write-csv';

const tier = (min_tokens, max_tokens, input_price) => ({ min_tokens, max_tokens, input_price, output_price: 1.125 });
const configs = {
  Chat: { tiers: [tier(0, 32_000, 0.0375), tier(32_000, 0, 1e-7)], tool_call_prices: { web_search: 0.01 } },
  ChatFullmodal: { text_input_price: 1, audio_input_price: 2, text_output_price: 3 },
  ImageEdit: { price_per_image: 0.25 },
  VideoGeneration: { tiers: [{ resolution: 720, has_audio: 1, price_per_second: 0.3 }], default_price_per_second: 0.2 },
  ASR: { price_per_unit: 0.00022 },
  TTS: { price_per_unit: 0.8 },
  Rerank: { input_price: 0.5, multimodal_input_price: 0.7 },
};
const oddNames = ['=SUM(A1)', '#tag', "'quoted'", 'a,"b"', '通义（测试）', '007', 'Total', 'constructor'];
const book = applyChanges(
  DEFAULT_BOOK,
  {
    cnyPerUsd: 7.125,
    groupRatios: { vip: 0.8 },
    modelPrices: Object.fromEntries(oddNames.map((name) => [name, 0.0375])),
    modelCurrencies: { '007': 'CNY' },
    rules: [
      ...Object.entries(configs).map(([modelType, pricingConfig]) => ({ model: modelType, modelType, pricingConfig })),
      { model: 'thinker', ...chatRule('USD', 1, 2, { thinking_output_price: 8 }) },
      { model: 'thinker', ...chatRule('USD', 3, 4), effectiveTime: '2099-01-01T00:00:00Z' },
      { model: 'off', ...chatRule('USD', 3, 4), status: 0 },
      {
        model: 'ended',
        ...chatRule('USD', 3, 4),
        effectiveTime: '2000-01-01T00:00:00Z',
        expireTime: '2001-01-01T00:00:00Z',
      },
      { model: 'never', ...chatRule('USD', 3, 4), expireTime: '2001-01-01T00:00:00Z' },
    ],
  },
  new Date('2025-01-01T00:00:00Z'),
);

it('restores the whole book from JSON', () => {
  expect(importFile(writeBookFile(book), { book: EMPTY_BOOK }).book).toEqual({
    ...book,
    rules: book.rules.slice(0, -1),
  });
});

it('restores every price in force from CSV', () => {
  const { book: restored } = importFile(writeCsv(book), { book: DEFAULT_BOOK });
  for (const model of [...oddNames, ...Object.keys(configs), 'thinker']) {
    const [before, after] = [book, restored].map((prices) => findTerms(prices, model, 'default', Date.now()));
    expect([after?.currency, after?.price], model).toEqual([before.currency, before.price]);
  }
  expect(writeCsv(book)).toContain(`"'=SUM(A1)",ModelPrice,USD,,,,,,,0.0375,`);
});

it.each([writeBookFile, writeCsv])('finds nothing to change in its own export (%#)', (write) => {
  expect(importFile(write(book), { book }).rows.filter(({ status }) => status !== 'unchanged')).toEqual([]);
});

it('leaves existing prices alone when asked', () => {
  const { rows } = importFile('model,input,output\nthinker,5,5\n007,5,5\nnew,5,5', { book, keepExisting: true });
  expect(rows.map(({ status }) => status)).toEqual(['kept', 'kept', 'added']);
});
