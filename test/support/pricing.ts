import { EMPTY_BOOK } from '@/lib/pricing/book';
import { applyChanges } from '@/lib/pricing/changes';
import { priceCall } from '@/lib/pricing/price-call';
import { termsFor } from '@/lib/pricing/terms';

export const NOW = new Date('2026-06-01T00:00:00Z');

export const tier = (min_tokens, max_tokens, input_price, output_price, more = {}) => ({
  min_tokens,
  max_tokens,
  input_price,
  output_price,
  ...more,
});

export const cell = (resolution, has_audio, price_per_second) => ({ resolution, has_audio, price_per_second });

export const TWO_TIERS = [
  tier(0, 32_000, 2.5, 2.5, { thinking_output_price: 10, cached_input_price: 1.25 }),
  tier(32_000, 0, 1.25, 1.25, { thinking_output_price: 5, cached_input_price: 0.625 }),
];

export const OMNI = {
  text_input_price: 7,
  audio_input_price: 53,
  image_input_price: 7,
  video_input_price: 7,
  text_output_price: 40,
  audio_output_price: 213,
  multi_text_output_price: 0,
};

export const bookWith = (changes, book = EMPTY_BOOK) => applyChanges(book, changes, NOW);

export const receiptIn = (book, model, usage, group = 'default') =>
  priceCall(termsFor(book, model, group, NOW), usage, 'reported');

/** The receipt for a usage under one rule. */
export function receiptUnder(modelType, pricingConfig, usage, { ratio = 1, ...fields } = {}) {
  const rules = [{ model: 'm', modelType, pricingConfig, ...fields }];
  return receiptIn(bookWith({ rules, groupRatios: { default: ratio } }), 'm', usage);
}
