import { expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { listVendorModels, testKey } from '@/lib/relay/probe';
import { accountOfKey } from '@/lib/relay/routing';
import { anthropicSandbox } from '@/lib/sandbox/anthropic/vendor';
import { geminiSandbox } from '@/lib/sandbox/gemini/vendor';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { STATUS } from '@/lib/status';
import { startGateway } from '../../support/gateway';
import { HELLO, logOf, newModel } from '../../support/models';

const gateway = await startGateway({ KEY_RETEST_SECONDS: '0.3' });
const customer = await gateway.customer();
const openAi = () => gateway.vendor(openAiSandbox());
const healthy = await openAi();
const vendors = {
  openai: healthy,
  azure: healthy,
  anthropic: await gateway.vendor(anthropicSandbox()),
  gemini: await gateway.vendor(geminiSandbox()),
};

const chat = (model, fields = {}) => customer.post('/v1/chat/completions', { model, messages: HELLO, ...fields });
const channelsTried = async (reply) => (await logOf(reply)).attempts.map(({ channelId }) => channelId);
const keyOf = (channelId) => db().channelKey.findFirstOrThrow({ where: { channelId }, orderBy: { id: 'asc' } });

async function failing(fault) {
  const vendor = await openAi();
  vendor.inject({ times: 1000, ...fault });
  return vendor;
}

test('priority wins, then weight, within the group', async () => {
  const { model, channelIds } = await newModel(gateway, [
    { vendor: healthy, priority: 5, weight: 3 },
    { vendor: healthy, priority: 5, weight: 1 },
    { vendor: healthy, priority: 5, weight: 0 },
    { vendor: healthy, priority: 1, weight: 1000 },
    { vendor: healthy, priority: 9, groups: ['vip'] },
  ]);
  const replies = await Promise.all(Array.from({ length: 120 }, () => chat(model)));
  const used = (await Promise.all(replies.map(channelsTried))).flat();
  const [heavy, light, ...unused] = channelIds.map((id) => used.filter((each) => each === id).length);
  expect(unused).toEqual([0, 0, 0]);
  expect(light).toBeGreaterThan(0);
  expect(heavy).toBeGreaterThan(light);
});

test("the client's own protocol wins at equal priority, and takes what cannot be converted", async () => {
  const converting = { vendor: vendors.anthropic, type: 'anthropic', weight: 1000 };
  const equal = await newModel(gateway, [{ vendor: healthy }, converting]);
  expect(await channelsTried(await chat(equal.model))).toEqual([equal.channelIds[0]]);

  const lower = await newModel(gateway, [{ vendor: healthy, priority: -1 }, converting]);
  expect(await channelsTried(await chat(lower.model))).toEqual([lower.channelIds[1]]);
  expect(await channelsTried(await chat(lower.model, { n: 2 }))).toEqual([lower.channelIds[0]]);

  const refused = await chat((await newModel(gateway, [converting])).model, { n: 2 });
  expect(refused).toMatchObject({ status: 400, body: { error: { param: 'n' } } });
  expect(await logOf(refused)).toMatchObject({ outcome: 'refused', attempts: [] });
});

test.each([
  ['a 500', { status: 500 }],
  ['a dropped connection', { act: 'reset' }],
  ['an empty 200', { status: 200, body: '' }],
  ['an error-only 200', { status: 200, body: '{"error":{"message":"Provider down","code":502}}' }],
  ['a redirect', { status: 302, headers: { location: '/elsewhere' } }],
])('%s fails over to another channel before another key, and is charged once', async (_name, fault) => {
  const down = { vendor: await failing(fault), keys: ['first-key', 'second-key'], priority: 1 };
  const { model, channelIds } = await newModel(gateway, [down, { vendor: healthy }]);
  const reply = await chat(model);
  expect(await channelsTried(reply)).toEqual(channelIds);
  expect(await logOf(reply)).toMatchObject({ outcome: 'success', quota: 62, channelId: channelIds[1] });
  expect(down.vendor.requests).toHaveLength(1);
});

test('after three attempts the last error is relayed without the vendor key, and nothing is charged', async () => {
  const vendor = await failing({ status: 503, body: '{"error":{"message":"No capacity for shared-secret"}}' });
  const { model } = await newModel(gateway, Array(4).fill({ vendor, keys: ['shared-secret'] }));
  const before = await customer.balance();
  expect(await chat(model)).toMatchObject({
    status: 503,
    text: '{"error":{"message":"No capacity for [vendor key]"}}',
  });
  expect(vendor.requests).toHaveLength(3);
  expect(await customer.balance()).toEqual(before);
});

test("a client's mistake is relayed, tried once, and disables nothing", async () => {
  const { model, channelIds } = await newModel(gateway, [{ vendor: healthy, priority: 1 }, { vendor: healthy }]);
  const reply = await chat(model, { invalid_api_key: 1 });
  expect(reply).toMatchObject({ status: 400, body: { error: { message: 'invalid_api_key: Unknown field' } } });
  expect(await channelsTried(reply)).toEqual([channelIds[0]]);
  expect((await keyOf(channelIds[0])).status).toBe(STATUS.enabled);
});

test('a rate-limited key rests as long as the vendor asks', async () => {
  const vendor = await failing({ status: 429, headers: { 'retry-after': '600' }, times: 1 });
  const { model } = await newModel(gateway, [{ vendor }]);
  expect((await chat(model)).headers.get('retry-after')).toBe('600');
  const resting = await chat(model);
  expect(resting.status).toBe(429);
  expect(Number(resting.headers.get('retry-after'))).toBeGreaterThan(540);
  expect(vendor.requests).toHaveLength(1);

  const brief = await failing({ status: 429, headers: { 'retry-after-ms': '50' }, times: 1 });
  const { model: other } = await newModel(gateway, [{ vendor: brief }]);
  expect((await chat(other)).status).toBe(429);
  await vi.waitUntil(async () => (await chat(other)).status === 200, { timeout: 20_000 });
});

test.each(Object.keys(vendors))(
  '%s: a dead key is disabled with its reason, and probes tell it from a live one',
  async (type) => {
    const vendor = vendors[type];
    const { model, channelIds } = await newModel(gateway, [
      { vendor, type, keys: ['revoked-key'], priority: 2 },
      { vendor, type, keys: ['broke-key'], priority: 1 },
      { vendor, type },
    ]);
    expect(await channelsTried(await chat(model))).toEqual(channelIds);
    expect(await channelsTried(await chat(model))).toEqual([channelIds[2]]);
    const keys = await Promise.all(channelIds.map(keyOf));
    expect(keys.map(({ disabledReason }) => disabledReason?.split(':')[0])).toEqual([
      'key_revoked',
      'out_of_funds',
      undefined,
    ]);
    expect(keys[0].disabledReason).not.toContain('revoked-key');

    const accounts = await Promise.all(keys.map(({ id }) => accountOfKey(id)));
    expect((await Promise.all(accounts.map(testKey))).map(({ ok }) => ok)).toEqual([false, false, true]);
    expect((await listVendorModels(accounts[2]))[0]).toMatch(/^(gpt|claude|gemini)-/);
  },
);

test("a vendor's 401 is not the client's, and the key returns once a re-test passes", async () => {
  const vendor = await failing({ status: 401 });
  const { model } = await newModel(gateway, [{ vendor }]);
  expect(await chat(model)).toMatchObject({ status: 502, body: { error: { code: 'vendor_error' } } });
  await vi.waitUntil(() => vendor.requests.length > 1, { timeout: 30_000 });
  expect(await chat(model)).toMatchObject({ status: 503, body: { error: { code: 'no_channel' } } });
  vendor.clearFaults();
  await vi.waitUntil(async () => (await chat(model)).status === 200, { timeout: 30_000, interval: 200 });
});

test('a base URL that is no vendor fails its test', async () => {
  const { channelIds } = await newModel(gateway, [{ baseUrl: `${healthy.url}/wrong` }]);
  expect(await testKey(await accountOfKey((await keyOf(channelIds[0])).id))).toMatchObject({ ok: false });
});
