import { countTokens as countExactly } from 'gpt-tokenizer/encoding/o200k_base';
import { expect, test } from 'vitest';
import { OutputSample } from './output-sample';
import { Prompt } from './prompt';
import { countTokens } from './tokenizer';

const PROSE = 'A gateway relays each call, and charges it to a prepaid quota. 网关转发每一次调用。 ';

test("counts are the tokenizer's own, and within 2% when sampled", async () => {
  expect(await countTokens(PROSE.repeat(20))).toBe(countExactly(PROSE.repeat(20)));
  expect((await countTokens(PROSE.repeat(20_000))) / countExactly(PROSE.repeat(20_000))).toBeCloseTo(1, 1.4);
});

test('special tokens and lone surrogates are plain text', async () => {
  expect(await countTokens('<|endoftext|>\ud800')).toBeGreaterThan(3);
});

test('the event loop turns while 20 MB of one letter is counted', async () => {
  const counted = countTokens('a'.repeat(20_000_000));
  expect(await Promise.race([counted, new Promise((resolve) => process.nextTick(resolve, 'turned'))])).toBe('turned');
  expect(await counted).toBe(2_500_000);
});

test('output beyond the sample still counts', async () => {
  const sample = new OutputSample();
  for (let piece = 0; piece < 50_000; piece++) sample.add(' word');
  expect((await sample.tokens()) / 50_000).toBeCloseTo(1, 2);
});

test('media counts as media, not as its base64 text', () => {
  const data = 'A'.repeat(1_000_000);
  const parts = [
    { image_url: { url: `data:image/png;base64,${data}` } },
    { inlineData: { mimeType: 'image/png', data } },
    { input_audio: { data } },
    { text: 'twelve chars' },
  ];
  expect(new Prompt(parts).roughUsage()).toEqual({ input: 3003, imageInput: 2000, audioInput: 1000 });
});
