import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { db, pool } from '@/lib/db/client';
import { newId } from '@/lib/ids';
import { charge, hold, liveHolds, release, settle } from '@/lib/ledger/calls';
import { checkLedger } from '@/lib/ledger/check';
import { credit, debit } from '@/lib/ledger/funds';
import { reviseCharges } from '@/lib/ledger/task-charges';
import { startGateway } from '../support/gateway';

const gateway = await startGateway();
const revise = async (tx, call, revision) => (await reviseCharges(tx, [[call, revision]])) === 1;
const adjust = (tx, call, usage, receipt) => revise(tx, call, { kind: 'adjust', usage, receipt });
const refund = (tx, call, reason) => revise(tx, call, { kind: 'refund', reason });
const inTransaction = (work) => db().$transaction(work);
const callOf = (user) => ({ ref: newId('req'), userId: user.id, keyId: user.keyId });
const rowOf = (call, quota, fields) => ({
  id: call.ref,
  created_at: new Date().toISOString(),
  user_id: call.userId,
  key_id: call.keyId,
  group: 'default',
  model: 'm',
  path: '/p',
  streamed: false,
  outcome: 'success',
  http_status: 200,
  quota,
  duration_ms: 1,
  address: '',
  attempts: [],
  ...fields,
});
const holding = async (user, quota) => {
  const call = callOf(user);
  await hold(call, quota, 'm', '/p');
  return call;
};
const charged = async (user, quota) => {
  const call = await holding(user, quota);
  await inTransaction((tx) => charge(tx, call, rowOf(call, quota)));
  liveHolds().delete(call.ref);
  return call;
};
const admitted = async (holds) => (await Promise.allSettled(holds)).filter(({ status }) => status === 'fulfilled');

describe('holds', () => {
  test('a refusal says what is needed and what is available', async () => {
    const user = await gateway.customer({ quota: 1000 });
    await holding(user, 400);
    await expect(holding(user, 601)).rejects.toMatchObject({
      status: 403,
      code: 'insufficient_user_quota',
      message: expect.stringMatching(/601 quota .* needed, 600 quota .* available/),
    });
    expect(await user.balance()).toEqual({ quota: 1000, usedQuota: 0, heldQuota: 400 });
  });

  test('a key with quota for one call admits one of 50', async () => {
    const user = await gateway.customer({ key: { quota: 150 } });
    expect(await admitted(Array.from({ length: 50 }, () => holding(user, 100)))).toHaveLength(1);
  });

  test('a cost above the hold is charged in full, and the debt then blocks even a free call', async () => {
    const user = await gateway.customer({ quota: 100 });
    const call = await holding(user, 100);
    await settle(call, rowOf(call, 250));
    expect(await user.balance()).toEqual({ quota: -150, usedQuota: 250, heldQuota: 0 });
    await expect(holding(user, 0)).rejects.toMatchObject({ code: 'insufficient_user_quota' });
  });

  test('a call whose hold was released as interrupted still pays, once, and its log row is corrected', async () => {
    const user = await gateway.customer({ quota: 100 });
    const call = await holding(user, 50);
    await release(call, rowOf(call, 0, { outcome: 'interrupted' }));
    expect(await Promise.all([settle(call, rowOf(call, 30)), settle(call, rowOf(call, 30))])).toEqual([true, false]);
    expect(await user.balance()).toEqual({ quota: 70, usedQuota: 30, heldQuota: 0 });
    expect(await db().requestLog.findUnique({ where: { id: call.ref } })).toMatchObject({
      outcome: 'success',
      quota: 30n,
    });
  });

  test('a budget counts this period alone, and a refund of an older charge does not enlarge it', async () => {
    const user = await gateway.customer();
    await db().apiKey.update({ where: { id: user.keyId }, data: { budgetQuota: 100, budgetPeriod: 'day' } });
    const old = { ...callOf(user), at: new Date(Date.now() - 2 * 86_400_000) };
    await inTransaction((tx) => charge(tx, old, rowOf(old, 90)));
    await charged(user, 70);
    await inTransaction((tx) => refund(tx, { ...old, at: undefined }, 'failed'));
    await expect(holding(user, 31)).rejects.toMatchObject({ code: 'budget_exceeded' });
    await expect(holding(user, 30)).resolves.toBeDefined();
  });

  test('the hold of a dead instance is released and logged, and that of a live call is not', async () => {
    const user = await gateway.customer({ quota: 100 });
    const [dead] = await Promise.all([holding(user, 10), holding(user, 20)]);
    await db().hold.update({ where: { ref: dead.ref }, data: { instanceId: 'ins_gone' } });
    await expect.poll(async () => (await user.balance()).heldQuota, { timeout: 20_000 }).toBe(20);
    expect(await db().requestLog.findUnique({ where: { id: dead.ref } })).toMatchObject({ outcome: 'interrupted' });
  });
});

describe('bad entries', () => {
  test.each([-1, 1.5, 1e19, Number.NaN])('a charge of %s is refused', async (quota) => {
    const call = callOf(await gateway.customer());
    await expect(settle(call, rowOf(call, quota))).rejects.toThrow(/refuses/);
  });

  test('the database refuses a negative charge too', async () => {
    const move = { kind: 'settle', ...callOf(await gateway.customer()), quota: -5 };
    const { rows } = await pool().query('SELECT reason FROM ledger_apply($1, $2, NULL)', ['i', JSON.stringify([move])]);
    expect(rows).toEqual([{ reason: 'invalid' }]);
  });

  test('one bad entry does not fail its neighbours, and unstorable text is no bad entry', async () => {
    const user = await gateway.customer({ quota: 1000 });
    const calls = await Promise.all(Array.from({ length: 9 }, () => holding(user, 10)));
    const fields = (index) => (index === 4 ? { http_status: 'teapot' } : { error: 'a\0b\ud800 \\u0000' });
    const results = await Promise.allSettled(calls.map((call, index) => settle(call, rowOf(call, 7, fields(index)))));
    expect(results.map(({ status }) => status === 'rejected')).toEqual(calls.map((_, index) => index === 4));
    expect((await user.balance()).usedQuota).toBe(56);
    expect((await db().requestLog.findUnique({ where: { id: calls[0].ref } })).error).toBe('a\ufffdb\ufffd \\u0000');
  });

  test('entries cannot be changed', async () => {
    await expect(pool().query('DELETE FROM ledger_entries')).rejects.toThrow('append-only');
  });
});

test('of many refunds at once, one counts, and nothing can be adjusted after it', async () => {
  const user = await gateway.customer({ quota: 1000, key: { quota: 500 } });
  const call = await charged(user, 300);
  const refunds = await Promise.all(Array.from({ length: 6 }, () => inTransaction((tx) => refund(tx, call, 'failed'))));
  expect(refunds.filter(Boolean)).toHaveLength(1);
  expect(await inTransaction((tx) => adjust(tx, call, {}, { quota: 100 }))).toBe(false);
  expect(await user.balance()).toEqual({ quota: 1000, usedQuota: 0, heldQuota: 0 });
  expect(await db().apiKey.findUnique({ where: { id: user.keyId } })).toMatchObject({
    usedQuota: 0n,
    dayUsedQuota: 0n,
  });
});

test('a credit counts once by its ref, and a debit cannot take what is held', async () => {
  const user = await gateway.customer({ quota: 0 });
  const funding = { ref: newId('op'), userId: user.id, quota: 100, note: 'top-up' };
  await Promise.all([1, 2, 3].map(() => inTransaction((tx) => credit(tx, funding))));
  await holding(user, 60);
  await expect(inTransaction((tx) => debit(tx, { ...funding, quota: 41 }))).rejects.toThrow(/40 quota/);
  expect((await user.balance()).quota).toBe(100);
});

test('the check names a figure that was changed behind the ledger', async () => {
  const user = await gateway.customer({ quota: 100 });
  const shift = (increment) => db().user.update({ where: { id: user.id }, data: { quota: { increment } } });
  await shift(1);
  const tampered = await gateway.admin('GET', '/ledger/check');
  await shift(-1);
  expect(tampered).toEqual({ ok: false, problems: [expect.stringContaining(`User ${user.id} has quota 101`)] });
});

test('under any mix of concurrent and repeated moves, each user pays for exactly what was served', async () => {
  const users = await Promise.all([1, 2, 3].map(() => gateway.customer({ quota: 0 })));
  const script = fc.record({
    owner: fc.nat(2),
    estimate: fc.nat(400),
    percentUsed: fc.nat(100),
    ending: fc.constantFrom('settle', 'release', 'adjust', 'refund'),
  });
  const twice = (move) => Promise.all([move(), move()]);

  async function play({ owner, estimate, percentUsed, ending }) {
    const cost = Math.floor((estimate * percentUsed) / 100);
    const isTask = ending === 'adjust' || ending === 'refund';
    const call = await (isTask ? charged : holding)(users[owner], estimate).catch((error) => {
      if (error.code !== 'insufficient_user_quota') throw error;
    });
    if (!call) return 0;
    const moves = {
      settle: () => settle(call, rowOf(call, cost)),
      release: () => release(call, rowOf(call, 0)),
      adjust: () => inTransaction((tx) => adjust(tx, call, {}, { quota: cost })),
      refund: () => inTransaction((tx) => refund(tx, call, 'failed')),
    };
    expect((await twice(moves[ending])).filter(Boolean)).toHaveLength(1);
    return ending === 'settle' || ending === 'adjust' ? cost : 0;
  }

  const property = fc.asyncProperty(
    fc.nat(1500),
    fc.array(script, { maxLength: 40, size: 'max' }),
    async (topUp, scripts) => {
      for (const { id } of users)
        await inTransaction((tx) => credit(tx, { ref: newId('op'), userId: id, quota: topUp, note: '' }));
      const before = await Promise.all(users.map((user) => user.balance()));
      const costs = await Promise.all(scripts.map(play));
      for (const [owner, user] of users.entries()) {
        const paid = costs.reduce((sum, cost, index) => sum + (scripts[index].owner === owner ? cost : 0), 0);
        const { quota, usedQuota } = before[owner];
        expect(await user.balance()).toEqual({ quota: quota - paid, usedQuota: usedQuota + paid, heldQuota: 0 });
        expect(quota - paid).toBeGreaterThanOrEqual(0);
      }
    },
  );
  await fc.assert(property, { seed: 20_261_221, numRuns: 15 });
  expect((await checkLedger()).problems).toEqual([]);
});
