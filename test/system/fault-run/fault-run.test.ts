import { randomInt } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { runningServer, startEmbeddedPostgres } from '@/lib/db/embedded/server';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { startVendor } from '../../support/chat';
import { query } from '../../support/database';
import { startProduct, temporaryFolder } from '../../support/product';
import { audit, CHAT_PRICES } from './audit';
import { CHAT_MODEL, makeCall, planCall, VIDEO_MODEL } from './clients';
import { seeded } from './random';
import { unreliableChatVendor, unreliableVideoVendor } from './vendors';

// The seed fixes every call, trick and blow. Their timing is the machine's.
const SEED = process.env.FAULT_SEED ?? String(randomInt(1e9));
const BLOWS = Number(process.env.FAULT_BLOWS ?? 4);
const CALLS_BETWEEN_BLOWS = 400;
const CLIENTS = 32;
const OPENING_QUOTA = 10 ** 11;

const random = seeded(SEED);
const dataDir = temporaryFolder();
// Its watchdog starts it again after each blow.
const postgres = await startEmbeddedPostgres(dataDir);
afterAll(() => postgres.stop());
const sql = (text, values) => query(postgres.url, text, values);
const environment = {
  DATABASE_URL: postgres.url,
  SECRET_KEY: 'fault-run',
  TASK_POLL_SECONDS: '0.5',
  TASK_TIMEOUT_MINUTES: '0.2',
  VENDOR_FIRST_BYTE_SECONDS: '1',
};
const instances = await Promise.all([startProduct(environment), startProduct(environment)]);
const seen = { calls: [], users: [], chatPrompts: new Set(), videoPrompts: [] };

async function openShop(gateway) {
  const chat = await startVendor(unreliableChatVendor(seen.chatPrompts));
  const video = await startVendor(unreliableVideoVendor(random, seen.videoPrompts));
  await gateway.addChannel({ type: 'openai', baseUrl: chat.url, keys: ['key-one', 'key-two'], models: [CHAT_MODEL] });
  await gateway.addChannel({ type: 'kling', baseUrl: video.url, keys: [sandboxKlingKey()], models: [VIDEO_MODEL] });
  const pricingConfig = { tiers: [{ min_tokens: 0, max_tokens: 0, ...CHAT_PRICES }] };
  await gateway.admin('POST', '/billing-rules', {
    model: CHAT_MODEL,
    modelType: 'Chat',
    currency: 'USD',
    pricingConfig,
  });
  // The last of them runs out of money on the way.
  for (const openingQuota of [...Array(5).fill(OPENING_QUOTA), 1_000_000]) {
    seen.users.push({ ...(await gateway.customer({ quota: openingQuota })), openingQuota });
  }
}

async function strike(blow) {
  if (blow % 2 === 0) {
    const victim = random.pick([0, 1], 'victim', blow);
    await instances[victim].stop('SIGKILL');
    instances[victim] = await startProduct(environment);
    return;
  }
  const { pid } = await runningServer(dataDir);
  // A fast shutdown, an immediate one, and a crash.
  process.kill(pid, random.pick(['SIGINT', 'SIGQUIT', 'SIGKILL'], 'signal', blow));
  const serverPid = async () => (await runningServer(dataDir).catch(() => undefined))?.pid ?? pid;
  await expect.poll(serverPid, { timeout: 90_000, interval: 200 }).not.toBe(pid);
}

test(`no quota is lost or made under faults (FAULT_SEED=${SEED})`, { timeout: 180_000 + BLOWS * 60_000 }, async () => {
  await openShop(instances[0]);
  let [planned, answered, isOver] = [0, 0, false];
  const clients = Array.from({ length: CLIENTS }, async () => {
    while (!isOver) {
      const n = planned++;
      const call = await makeCall(random.pick(instances, 'instance', n).url, planCall(random, n, seen.users));
      seen.calls.push(call);
      if (call.status && call.status !== 503) answered++;
      else await delay(100);
    }
  });
  try {
    for (let blow = 0; blow <= BLOWS; blow++) {
      await expect.poll(() => answered, { timeout: 90_000 }).toBeGreaterThan(answered + CALLS_BETWEEN_BLOWS);
      if (blow < BLOWS) await strike(blow);
    }
  } finally {
    isOver = true;
    await Promise.all(clients);
  }

  const unfinished = () => sql('SELECT ref FROM holds UNION ALL SELECT id FROM tasks WHERE finished_at IS NULL');
  await expect.poll(unfinished, { timeout: 90_000, interval: 500 }).toEqual([]);
  expect(await audit(postgres.url, seen)).toEqual([]);
  expect(await instances[0].admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });

  // A run in which the faults never bit would prove nothing.
  const outcomes = await sql('SELECT outcome, count(*)::int FROM request_logs GROUP BY 1 ORDER BY 1');
  const counts = Object.fromEntries(outcomes.map(({ outcome, count }) => [outcome, count]));
  console.log(`FAULT_SEED=${SEED}: ${seen.calls.length} calls, ${BLOWS} blows, logged as`, JSON.stringify(counts));
  expect(Object.keys(counts)).toEqual(
    expect.arrayContaining(['success', 'partial', 'failed', 'interrupted', 'refunded']),
  );
  expect(seen.calls.some(({ status }) => status === 503)).toBe(true);
});

test('both the audit and the ledger check catch a planted double refund whose figures all add up', async () => {
  // The ledger would refuse it, so its guard has to go first.
  await sql('ALTER TABLE ledger_entries DROP CONSTRAINT ledger_entries_ref_kind_key');
  const [{ ref }] = await sql(`
    WITH refund AS (SELECT * FROM ledger_entries WHERE kind = 'refund' LIMIT 1),
    key AS (UPDATE api_keys SET used_quota = used_quota + used_delta FROM refund WHERE api_keys.id = key_id),
    owner AS (
      UPDATE users SET quota = quota + quota_delta, used_quota = used_quota + used_delta
      FROM refund WHERE users.id = user_id RETURNING quota
    )
    INSERT INTO ledger_entries (kind, ref, user_id, key_id, quota_delta, used_delta, held_delta, balance_after)
    SELECT kind, ref, user_id, key_id, quota_delta, used_delta, 0, owner.quota FROM refund, owner RETURNING ref`);

  expect(await audit(postgres.url, seen)).toEqual([expect.stringMatching(`${ref}.* was refunded 2 times`)]);
  const { ok, problems } = await instances[0].admin('GET', '/ledger/check');
  expect({ ok, problems: problems.join() }).toEqual({ ok: false, problems: expect.stringContaining(ref) });
});
