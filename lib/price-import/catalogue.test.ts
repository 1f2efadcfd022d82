import { calcPrice } from '@pydantic/genai-prices';
import { expect, it } from 'vitest';
import { DEFAULT_BOOK } from '@/lib/pricing/book';
import { imported } from '@/test/support/price-files';
import { catalogueProviders, readProvider, readServed } from './catalogue';

it.each(['openai', 'anthropic', 'google'])(
  "charges what the catalogue's own calculator does for %s",
  async (providerId) => {
    const { rows, quota } = imported(await readProvider(providerId));
    const chats = rows.filter(
      ({ after, notes }) => after?.modelType === 'Chat' && !notes.join().includes('image tokens'),
    );
    expect(chats.length).toBeGreaterThan(10);
    for (const { name } of chats) {
      for (const input of [10_000, 200_000, 200_001, 900_000]) {
        const usage = { input_tokens: input, cache_read_tokens: 4000, cache_write_tokens: 1000, output_tokens: 3000 };
        const listed = calcPrice(usage, name, { providerId });
        if (!listed) continue;
        const charged = quota(name, { input, cached: 4000, cacheWrite: 1000, output: 3000 });
        expect(Math.abs(charged - listed.total_price * 500_000), `${name} at ${input}`).toBeLessThan(0.51);
      }
    }
  },
);

it('makes a valid rule of every price that it takes', async () => {
  for (const { id } of await catalogueProviders()) {
    const problems = imported(await readProvider(id)).rows.flatMap(({ problem }) => problem ?? []);
    expect(problems.filter((problem) => !problem.includes('has no price for it'))).toEqual([]);
  }
});

it("prices a channel's models by their names at the vendor", () => {
  const served = Object.entries({
    smart: 'claude-sonnet-4-5-20250929',
    ears: 'whisper-1',
    vectors: 'text-embedding-3-small',
    'kling-v1': 'kling-v1',
    homemade: 'homemade',
  }).map(([name, vendorName]) => ({ name, vendorName, baseUrl: 'http://127.0.0.1' }));
  const { rows, quota } = imported(readServed(served, DEFAULT_BOOK), DEFAULT_BOOK);
  expect(rows.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'smart added',
    'ears added',
    'vectors added',
    'homemade refused',
  ]);
  expect(quota('smart', { input: 1000, toolCalls: { web_search: 1 } })).toBe(6500);
  expect(quota('ears', { seconds: 60 })).toBe(3000);
  expect(quota('vectors', { input: 1_000_000 })).toBe(10_000);
});
