import { expect, it } from 'vitest';
import { DEFAULT_BOOK } from '@/lib/pricing/book';
import { importFile } from '@/test/support/price-files';

const MAPS = {
  ModelRatio: { mini: 0.075, omni: 1.25, sonnet: 1.5, mj: 99 },
  CompletionRatio: { mini: 4, omni: 4, sonnet: 5 },
  CacheRatio: { omni: 0.5 },
  ModelPrice: { mj: 0.04 },
  GroupRatio: { vip: 0.8 },
};
const asText = Object.entries(MAPS).map(([key, map]) => [key, JSON.stringify(map)]);
const { prices: PRICES } = importFile(JSON.stringify(MAPS));

it('charges what new-api charges', () => {
  const { quota } = importFile(JSON.stringify(MAPS));
  expect(quota('mini', { input: 1001, output: 500 })).toBe(225);
  expect(quota('omni', { input: 1000, cached: 400, output: 200 }, 'vip')).toBe(1600);
  expect(quota('sonnet', { input: 12_307, cacheWrite: 12_304, output: 550 })).toBe(27_200);
  expect(quota('mj', { input: 5 })).toBe(20_000);
});

it.each([
  ['maps as text', Object.fromEntries(asText)],
  [
    'an options reply',
    { success: true, data: [...asText, ['SMTPToken', 'secret']].map(([key, value]) => ({ key, value })) },
  ],
  [
    'a ratio feed',
    {
      data: Object.fromEntries(
        Object.entries(MAPS).map(([key, map]) => [key.replace(/\B[A-Z]/, '_$&').toLowerCase(), map]),
      ),
    },
  ],
])('reads %s', (_name, dump) => {
  expect(importFile(JSON.stringify(dump)).prices).toEqual(PRICES);
});

it('gives the same prices for maps imported one at a time, and again', () => {
  let book = DEFAULT_BOOK;
  for (const map of ['ModelRatio', 'CompletionRatio', 'CacheRatio', 'ModelRatio']) {
    ({ book } = importFile(JSON.stringify(MAPS[map]), { map, book }));
  }
  const { rows } = importFile(JSON.stringify(MAPS), { book });
  expect(rows.map(({ status }) => status)).toEqual(['added', 'unchanged', 'unchanged', 'unchanged', 'added']);
  expect(rows[0].notes).toEqual([expect.stringContaining('Another billing rule is in force')]);
});

it('asks which map a single one is', () => {
  expect(() => importFile('{"gpt-4o": 1.25}')).toThrow('Say which map this is');
});

it('reads hand-edited JSON', () => {
  const { prices } = importFile('\ufeff// March\n｛“a”：０．０３７５，"b": "¥0,5", /* sale */ "c": $2,}', {
    map: 'ModelPrice',
  });
  expect(prices).toEqual({
    a: { price: 0.0375, currency: 'USD' },
    b: { price: 0.5, currency: 'CNY' },
    c: { price: 2, currency: 'USD' },
  });
});

it('refuses rows by line, and reads the rest', () => {
  const file = '{\n"a": -1,\n"b": 1,250,\n"c": null,\n"d": "$1",\n"kling-v1": 1,\n"whisper-1": 15,\n"good": 1}';
  const { rows } = importFile(file, { map: 'ModelRatio', book: DEFAULT_BOOK });
  expect(rows.map(({ line, status }) => line ?? status)).toEqual([2, 3, 4, 5, 6, 7, 'added']);
  expect(rows[1].problem).toContain('could be thousands or decimals');
  expect(() => importFile('{"a": 1,\n"a": 2}', { map: 'ModelRatio' })).toThrow('Line 2');
});

it('names what has no equivalent', () => {
  const dump = {
    ModelRatio: { tiered: 1 },
    CompletionRatio: { alone: 2 },
    GroupGroupRatio: { vip: { default: 0.9 } },
    'billing_setting.billing_mode': { tiered: 'tiered_expr' },
  };
  expect(importFile(JSON.stringify(dump)).prices).toEqual({
    tiered: expect.stringContaining('expression'),
    alone: expect.stringContaining('needs the ModelRatio'),
    vip: expect.stringContaining('GroupGroupRatio'),
  });
});

it('converts ratios that count other things than chat tokens', () => {
  const dump = {
    ModelRatio: { 'tts-1': 7.5, 'dall-e-3': 20, 'bge-m3': 0.01, voice: 1.25, 'gpt-4o': 1.25 },
    AudioRatio: { voice: 16 },
    AudioCompletionRatio: { voice: 2 },
  };
  const { quota } = importFile(JSON.stringify(dump));
  expect(quota('tts-1', { characters: 1000 })).toBe(7500);
  expect(quota('dall-e-3', { images: 1 })).toBe(20_000);
  expect(quota('bge-m3', { input: 1000 })).toBe(10);
  expect(quota('voice', { input: 10, audioInput: 10, output: 10, audioOutput: 10 })).toBe(600);
  expect(quota('gpt-4o', { output: 100 })).toBe(500);
});

it("follows the file's own quota to a dollar", () => {
  const { quota } = importFile('{"QuotaPerUnit": "1000000", "ModelRatio": {"a": 2}}');
  expect(quota('a', { input: 1000 })).toBe(1000);
});
