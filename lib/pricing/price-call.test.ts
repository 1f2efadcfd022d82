import { describe, expect, test } from 'vitest';
import { bookWith, NOW, OMNI, receiptIn, receiptUnder, TWO_TIERS, tier } from '@/test/support/pricing';
import { costQuota, priceCall } from './price-call';
import { findTerms } from './terms';

const TIERED = { tiers: TWO_TIERS };
const THINKING = { ...TIERED, thinking_mode_tiers: [tier(0, 0, 4, 16)] };
const MATRIX = { matrix: { 720: { silent: 0.24, audio: 0.36 } }, default_price_per_second: 0.5 };
const quantities = ({ lines }) => Object.fromEntries(lines.map(({ item, quantity }) => [item, quantity]));

test.each([
  ['Chat', TIERED, { input: 31_999, output: 1000 }, '0.0824975'],
  ['Chat', TIERED, { input: 32_000, output: 1000 }, '0.04125'],
  ['Chat', TIERED, { input: 10_000, cached: 4000, output: 2000, reasoning: 1500 }, '0.04'],
  ['Chat', THINKING, { input: 10_000, output: 2000, reasoning: 1 }, '0.072'],
  ['Chat', THINKING, { input: 10_000, output: 2000 }, '0.03'],
  ['Chat', { ...TIERED, thinking_mode_tiers: [] }, { input: 10_000, output: 2000, reasoning: 1 }, '0.045'],
  ['ChatFullmodal', OMNI, { input: 3000, audioInput: 2000, output: 1500, audioOutput: 1000 }, '0.346'],
  ['ChatFullmodal', { ...OMNI, multi_text_output_price: 50 }, { input: 3000, imageInput: 2000, output: 500 }, '0.046'],
  ['ChatFullmodal', { ...OMNI, multi_text_output_price: 50 }, { input: 3000, output: 500 }, '0.041'],
  [
    'ChatFullmodal',
    { text_input_price: 1, audio_input_price: 9, text_output_price: 2 },
    { input: 3000, imageInput: 1000, videoInput: 1000, output: 1000, audioOutput: 500 },
    '0.005',
  ],
  ['ImageGeneration', { price_per_image: 0.2 }, { images: 3 }, '0.6'],
  ['VideoGeneration', MATRIX, { seconds: 5, resolution: 720, hasAudio: true }, '1.8'],
  ['VideoGeneration', MATRIX, { seconds: 5, resolution: 1080, hasAudio: false }, '2.5'],
  ['ASR', { price_per_unit: 0.00022 }, { seconds: 90 }, '0.0198'],
  ['TTS', { price_per_unit: 0.8 }, { characters: 2500 }, '0.2'],
  ['MultimodalEmbedding', { input_price: 0.5, multimodal_input_price: 2 }, { input: 3000, imageInput: 1000 }, '0.003'],
  ['Rerank', { input_price: 0.5 }, { input: 3000, imageInput: 1000 }, '0.0015'],
])('%s rule %# costs its exact amount', (modelType, config, usage, amount) => {
  expect(receiptUnder(modelType, config, usage)).toMatchObject({ amount, currency: 'CNY' });
});

describe('token tiers', () => {
  test('cache writes have their own price', () => {
    const config = { tiers: [tier(0, 0, 3, 15, { cache_write_price: 3.75, cache_write_1h_price: 6 })] };
    const usage = { input: 12_307, cacheWrite: 12_304, output: 550 };
    expect(receiptUnder('Chat', config, usage, { currency: 'USD' })).toMatchObject({
      amount: '0.054399',
      quota: 27_200,
    });
    expect(quantities(receiptUnder('Chat', config, { ...usage, cacheWrite1h: 304 }))).toEqual({
      input: 3,
      cache_write: 12_000,
      cache_write_1h: 304,
      output: 550,
    });
  });

  test('cached tokens with no price of their own cost the input price in force', () => {
    const config = { tiers: [tier(0, 0, 1, 0, { thinking_input_price: 3 })] };
    const usage = { input: 1_000_000, cached: 400_000, output: 1 };
    expect(receiptUnder('Chat', config, usage).amount).toBe('1');
    expect(receiptUnder('Chat', config, { ...usage, reasoning: 1 }).amount).toBe('3');
  });

  test('input past a bounded last tier uses that tier, and the receipt says so', () => {
    const config = { tiers: [tier(0, 100, 1, 1), tier(100, 200, 2, 2)] };
    expect(receiptUnder('Chat', config, { input: 199 }).notes).toBeUndefined();
    expect(receiptUnder('Chat', config, { input: 200 })).toMatchObject({
      amount: '0.0004',
      tier: { min: 100, max: 200 },
      notes: ['past_last_tier'],
    });
  });

  test('a tool call with no price is shown and not charged', () => {
    const config = { tiers: [tier(0, 0, 0, 0)], tool_call_prices: { web_search: 0.01 } };
    const receipt = receiptUnder('Chat', config, { input: 0, toolCalls: { web_search: 2, constructor: 1 } });
    expect(receipt).toMatchObject({ amount: '0.02', notes: ['unpriced_tool'] });
    expect(receipt.lines[1]).toMatchObject({ detail: 'constructor', unitPrice: null, amount: '0' });
  });

  test('a second model is charged at its own prices, converted to the currency of the call', () => {
    const rule = (model, currency, price) => ({
      model,
      modelType: 'Chat',
      currency,
      pricingConfig: { tiers: [tier(0, 0, price, 0)] },
    });
    const book = bookWith({ rules: [rule('main', 'USD', 1), rule('advisor', 'CNY', 14.6)] });
    const termsOf = (model) => findTerms(book, model, 'default', NOW);
    const withOther = (model) =>
      priceCall(termsOf('main'), { input: 1e6, otherModels: [{ model, usage: { input: 1e6 } }] }, 'reported', termsOf);
    expect(withOther('advisor').amount).toBe('3');
    expect(withOther('unknown')).toMatchObject({ amount: '2', notes: ['borrowed_prices'] });
  });
});

describe('a video matrix', () => {
  const matrix = { 480: { silent: 1, audio: 2 }, 720: { silent: 3, audio: 4 }, 1080: { silent: 5, audio: 6 } };

  test.each([
    [{ action: 'text2video', mode: 'std' }, '3'],
    [{ action: 'text2video', mode: 'pro', hasAudio: true }, '6'],
    [{ action: 'create', size: '854x480' }, '2'],
    [{ action: 'create', size: '720x1280' }, '4'],
    [{ action: 'remix', size: '1792x1024' }, '6'],
    [{ action: 'text2video', mode: '4k' }, '9'],
  ])('%j finds its cell', (usage, amount) => {
    const config = { matrix, default_price_per_second: 9 };
    expect(receiptUnder('VideoGeneration', config, { ...usage, seconds: 1 }).amount).toBe(amount);
  });

  test('with no cell and no default refuses the video, but a cell of 0 is free', () => {
    const price = (mode) => receiptUnder('VideoGeneration', { matrix: { 720: { silent: 0 } } }, { mode, seconds: 5 });
    expect(price('std').quota).toBe(0);
    expect(() => price('pro')).toThrow('no price for 1080p video without audio');
  });
});

describe('quota', () => {
  const quotaFor = (price_per_image, fields) =>
    receiptUnder('ImageEdit', { price_per_image }, { images: 1 }, { currency: 'USD', ...fields });

  test('is rounded once, half away from zero', () => {
    expect(quotaFor(0.000005).quota).toBe(3);
    expect(quotaFor(0.0000049).quota).toBe(2);
    expect(quotaFor(0.000005, { ratio: 0.9 }).quota).toBe(2);
    expect(quotaFor(0.2, { currency: 'CNY' }).quota).toBe(13_699);
  });

  test('is at least 1 for anything with a price, and 0 at a price or ratio of 0', () => {
    expect(quotaFor(1e-9)).toMatchObject({ quota: 1, notes: ['minimum_charge'] });
    expect([quotaFor(0).quota, quotaFor(1, { ratio: 0 }).quota]).toEqual([0, 0]);
  });

  test('of the vendor’s cost leaves the group ratio out', () => {
    const book = bookWith({ modelPrices: { m: 1 }, groupRatios: { vip: 0.5 } });
    expect(receiptIn(book, 'm', {}, 'vip').quota).toBe(250_000);
    expect(costQuota(findTerms(book, 'm', 'vip', NOW), {}, '0.8')).toBe(400_000);
  });
});

test('a rule that counts nothing that the call uses refuses it instead of giving it away', () => {
  expect(() => receiptUnder('Chat', TIERED, { action: 'text2video', seconds: 5 })).toThrow('token_tiered');
  expect(() => receiptUnder('TTS', { price_per_unit: 1 }, { input: 10, output: 10 })).toThrow('per_character');
});
