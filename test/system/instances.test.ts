import { setTimeout as delay } from 'node:timers/promises';
import { afterAll, describe, expect, test } from 'vitest';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { CALL_QUOTA, chatShop, startVendor } from '../support/chat';
import { createDatabase, query } from '../support/database';
import { startProduct } from '../support/product';

const PROMISED_MS = 1000;
const eventually = (read) => expect.poll(read, { timeout: 45_000, interval: 100 });

const shared = { DATABASE_URL: await createDatabase(), SECRET_KEY: 'shared', METRICS_TOKEN: 'scraper' };
const sql = (text, values) => query(shared.DATABASE_URL, text, values);
// Together, on an empty database, so that they race to migrate it.
const [first, second] = await Promise.all([startProduct(shared), startProduct(shared)]);
const shop = await chatShop(first);
await delay(PROMISED_MS);

afterAll(async () => expect(await first.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] }));

/** How many of 40 calls at once, half on each instance, got each status. */
async function burst(user) {
  const replies = await Promise.all(Array.from({ length: 40 }, (_, n) => shop.chat(n % 2 ? first : second, user)));
  return replies.reduce((counts, { status }) => Object.assign(counts, { [status]: (counts[status] ?? 0) + 1 }), {});
}

test.each([
  ['a balance', { quota: 7 * CALL_QUOTA }, 403],
  ["a key's quota", { key: { quota: 7 * CALL_QUOTA } }, 403],
  ['a daily budget', { key: { budget: { quota: 7 * CALL_QUOTA, period: 'day' } } }, 403],
  ['a rate limit', { key: { requestsPerMinute: 7 } }, 429],
])('two instances share %s', async (_limit, fields, refusal) => {
  const user = await first.customer(fields);
  expect(await burst(user)).toEqual({ 200: 7, [refusal]: 33 });
  expect(await user.balance()).toMatchObject({ usedQuota: 7 * CALL_QUOTA, heldQuota: 0 });
});

test('tasks that both instances poll are refunded once', async () => {
  const vendor = await startVendor(klingVendor({ renderMs: 500 }));
  await first.addChannel({ type: 'kling', baseUrl: vendor.url, keys: [sandboxKlingKey()], models: ['kling-v1-6'] });
  const user = await first.customer();
  const before = await user.balance();
  await delay(PROMISED_MS);
  const body = { model_name: 'kling-v1-6', prompt: 'a kite [fail]' };
  const submit = (gateway) => gateway.request('POST', '/kling/v1/videos/text2video', { token: user.key, body });
  const replies = await Promise.all(Array.from({ length: 30 }, (_, n) => submit(n % 2 ? first : second)));
  expect(replies.map(({ status }) => status)).toEqual(Array(30).fill(200));

  await eventually(() => user.balance()).toEqual(before);
  const refunds = await sql(`SELECT quota_delta::int FROM ledger_entries WHERE user_id = $1 AND kind = 'refund'`, [
    user.id,
  ]);
  expect(refunds).toEqual(Array(30).fill({ quota_delta: 140_000 }));
});

const listeners = () =>
  sql(`SELECT pid FROM pg_stat_activity WHERE application_name = 'tollgate-listen' AND datname = current_database()`);

test.each([
  ['', async () => {}],
  [
    ', also just after the notification connections drop',
    async () => {
      await eventually(listeners).toHaveLength(2);
      for (const { pid } of await listeners()) await sql('SELECT pg_terminate_backend($1)', [pid]);
    },
  ],
])('a new price and a revoked key are in force on the other instance a second later%s', async (_when, disturb) => {
  const { chat, model } = await chatShop(first);
  const [buyer, revoked] = [await first.customer(), await first.customer()];
  await delay(PROMISED_MS);
  for (const user of [buyer, revoked]) expect((await chat(second, user)).status).toBe(200);

  await disturb();
  await first.admin('PATCH', '/model-prices', { [model]: 0.03 });
  await first.admin('DELETE', `/keys/${revoked.keyId}`);
  await delay(PROMISED_MS);
  expect((await chat(second, revoked)).status).toBe(401);
  expect((await chat(second, buyer)).status).toBe(200);
  expect((await buyer.balance()).usedQuota).toBe(CALL_QUOTA + 15_000);
});

describe('with WORKERS', () => {
  const scrape = (gateway, token) => gateway.request('GET', '/metrics', { token });

  test('several processes serve one port, and the metrics and JSON logs cover them all', async () => {
    const gateway = await startProduct({ ...shared, WORKERS: '2', LOG_LEVEL: 'info' });
    const user = await gateway.customer();
    const replies = await Promise.all(Array.from({ length: 20 }, () => shop.chat(gateway, user)));

    expect((await scrape(gateway)).status).toBe(401);
    expect((await scrape(gateway, 'test-admin-token')).status).toBe(401);
    const { text } = await scrape(gateway, 'scraper');
    expect(text).toContain('tollgate_calls_total{endpoint="/v1/chat/completions",status="200"} 20\n');
    expect(text).toContain(`tollgate_charged_quota_total{model="${shop.model}"} ${20 * CALL_QUOTA}\n`);
    expect(text).toContain('tollgate_instances 4\n');

    const { code, stdout } = await gateway.stop();
    const lines = stdout
      .split('\n')
      .filter((line) => line.includes('"msg":"call"'))
      .map((line) => JSON.parse(line));
    expect(lines.map(({ requestId }) => requestId).sort()).toEqual(
      replies.map(({ headers }) => headers.get('x-request-id')).sort(),
    );
    expect(new Set(lines.map(({ pid }) => pid)).size).toBe(2);
    expect(code).toBe(0);
  });
});

test("a killed instance's hold is released by the other, whose own long call keeps its hold", async () => {
  const [lost, patient] = [await first.customer(), await first.customer()];
  const sent = shop.vendor.requests.length;
  shop.vendor.inject({ act: 'stall', times: 2 });
  for (const call of [shop.chat(second, lost), shop.chat(first, patient)]) call.catch(() => {});
  await eventually(() => shop.vendor.requests.length).toBe(sent + 2);
  await second.stop('SIGKILL');

  await eventually(() => lost.balance()).toMatchObject({ heldQuota: 0, usedQuota: 0 });
  expect((await patient.balance()).heldQuota).toBe(CALL_QUOTA);
});
