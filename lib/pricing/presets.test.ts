import { expect, test } from 'vitest';
import { bookWith, receiptIn } from '@/test/support/pricing';
import { DEFAULT_BOOK } from './book';
import { priceChangesSchema } from './changes';
import { PRESETS } from './presets';

const LIST_BOOK = bookWith(PRESETS.klingList, DEFAULT_BOOK);
const video = (action, mode, seconds, more) => ({ action, mode, seconds, ...more });

const PRICES = [
  ['kling-v1', video('text2video', 'pro', 10), '0.98', '0.98'],
  ['kling-v1-6', video('text2video', 'std', 5), '0.28', '0.28'],
  ['kling-v1-6', video('image2video', 'pro', 10), '0.98', '0.98'],
  ['kling-v2-5-turbo', video('text2video', 'pro', 5), '0.35', '0.35'],
  ['kling-v2-6', video('text2video', 'std', 5), '0.35', '0.21'],
  ['kling-v2-6', video('image2video', 'pro', 5, { hasAudio: true, hasVoice: true }), '0.84', '0.84'],
  ['kling-video-o1', video('omni-video', 'pro', 5, { hasVideoInput: true }), '0.84', '0.84'],
  ['kling-v1-6', video('multi-image2video', 'std', 5), '2', '0.28'],
  ['kling-v1-6', video('multi-image2video', 'pro', 10), '7', '0.98'],
  ['kling-v1', video('video-extend', 'std', 4), '1', '0.14'],
  ['kling-v1-6', video('video-extend', 'pro', 4), '3.5', '0.49'],
  ['kling-v1-6', video('multi-elements', 'pro', 5), '5', '0.7'],
  ['kling-lip-sync', video('advanced-lip-sync', undefined, 5), '0.5', '0.07'],
  ['kling-lip-sync', video('advanced-lip-sync', undefined, 5.001), '1', '0.14'],
  ['kling-v2-6', video('motion-control', 'pro', 30, { hasAudio: true }), '3.36', '3.36'],
  ['kling-v3', video('motion-control', 'std', 10), '1.26', '1.26'],
  ['kling-v3', video('text2video', 'pro', 15, { hasAudio: true }), '2.52', '2.52'],
  ['sora-2-pro', { action: 'create', size: '1792x1024', seconds: 12 }, '6', '6'],
];

test.each(PRICES)('%s %j costs %s by default and %s at list prices', (model, usage, byDefault, atList) => {
  expect(receiptIn(DEFAULT_BOOK, model, usage).amount).toBe(byDefault);
  expect(receiptIn(LIST_BOOK, model, usage).amount).toBe(atList);
});

test('doubling a model price doubles every action of that model', () => {
  for (const [model, usage] of PRICES) {
    const doubled = bookWith({ modelPrices: { [model]: DEFAULT_BOOK.modelPrices[model] * 2 } }, DEFAULT_BOOK);
    expect(receiptIn(doubled, model, usage).quota).toBe(receiptIn(DEFAULT_BOOK, model, usage).quota * 2);
  }
});

test.each([
  ['kling-v1', video('multi-elements', 'std', 5), 'multi-elements'],
  ['kling-v1-6', video('text2video', 'std', 5, { hasAudio: true }), 'text2video with sound'],
  ['kling-v3', video('text2video', '4k', 5), 'text2video with mode 4k'],
  ['sora-2', { action: 'create', size: '1792x1024', seconds: 4 }, 'create with size 1792x1024'],
])('%s %j has no scale and is refused', (model, usage, what) => {
  expect(() => receiptIn(DEFAULT_BOOK, model, usage)).toThrow(`${model} has no price for ${what}`);
});

test('a video model with no scales is sold only in its plainest form', () => {
  const book = bookWith({ modelPrices: { next: 0.1 } });
  expect(receiptIn(book, 'next', video('text2video', 'std', 5)).amount).toBe('0.5');
  expect(() => receiptIn(book, 'next', video('text2video', 'pro', 5))).toThrow('mode pro');
});

test.each(Object.entries(PRESETS))('the preset %s is a change that the API accepts', (_name, preset) => {
  expect(priceChangesSchema.parse(preset)).toEqual(preset);
});
