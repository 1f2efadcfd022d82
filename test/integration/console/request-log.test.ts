import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { newId } from '@/lib/ids';
import { listRequests } from '@/lib/request-logs/list';
import { pruneRequestLogJob } from '@/lib/request-logs/retention';
import { JOBS } from '@/lib/runtime/job-list';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';
import { HELLO, logOf, newModel } from '../../support/models';

const DAY_MS = 86_400_000;
const gateway = await startGateway();
const [flaky, steady] = [await gateway.vendor(openAiSandbox()), await gateway.vendor(openAiSandbox())];
const { model } = await newModel(gateway, [
  { vendor: flaky, name: 'Flaky channel', priority: 1, costRatio: 0.5 },
  { vendor: steady, name: 'Steady channel', costRatio: 0.5 },
]);

const freeRow = (user, createdAt, fields) => ({
  ...{ id: newId('req', createdAt), createdAt, userId: user.id, keyId: user.keyId, group: 'default', model: 'm' },
  ...{ path: '/p', streamed: false, outcome: 'success', httpStatus: 200, quota: 0, durationMs: 1, address: '' },
  ...{ attempts: [], ...fields },
});

test('any filter pages through exactly the rows that pass it, newest first', async () => {
  const users = [await gateway.customer(), await gateway.customer()];
  const { id: secondKeyId } = await gateway.admin('POST', `/users/${users[0].id}/keys`, { name: 'second' });
  const callers = [...users, { ...users[0], keyId: secondKeyId }];
  const skewed = (...values) =>
    fc.oneof(...values.map((value, at) => ({ arbitrary: fc.constant(value), weight: 5 ** at })));
  const [models, channels, outcomes] = [
    ['', 'a', 'ab', '模型'],
    [null, 1, 2],
    ['refused', 'failed', 'unbilled', 'success'],
  ];
  const fields = fc.record({ model: skewed(...models), channelId: skewed(...channels), outcome: skewed(...outcomes) });
  const timeOf = (step) => new Date(Date.now() - (Date.now() % DAY_MS) - DAY_MS + step * 1000);
  const data = fc
    .sample(fc.tuple(skewed(...callers), fields), { numRuns: 1500, seed: 1 })
    .map(([caller, values], at) => freeRow(caller, timeOf(at >> 1), values));
  await db().requestLog.createMany({ data });
  const all = await db().requestLog.findMany({ orderBy: { id: 'desc' } });

  const choices = {
    userId: fc.constantFrom(...users.map(({ id }) => id)),
    keyId: fc.constantFrom(...callers.map(({ keyId }) => keyId), 999_999),
    channelId: fc.constantFrom(1, 2, 3),
    model: fc.constantFrom(...models, 'absent'),
    outcome: fc.constantFrom(...outcomes),
    from: fc.nat(350).map(timeOf),
    to: fc.integer({ min: 300, max: 800 }).map(timeOf),
  };
  const check = async (filter, limit) => {
    const { from, to, ...equal } = filter;
    const wanted = all
      .filter((row) => Object.entries(equal).every(([name, value]) => row[name] === value))
      .filter((row) => (filter.outcome || row.outcome !== 'unbilled') && !(row.createdAt < from || row.createdAt >= to))
      .map(({ id }) => id);
    const first = await listRequests({ ...filter, limit });
    const second = first.nextCursor && (await listRequests({ ...filter, limit, cursor: first.nextCursor }));
    expect([...first.items, ...(second?.items ?? [])].map(({ id }) => id)).toEqual(wanted.slice(0, 2 * limit));
    expect(Boolean(second?.nextCursor)).toBe(wanted.length > 2 * limit);
  };
  const filters = fc.record(choices, { requiredKeys: [] });
  await fc.assert(fc.asyncProperty(filters, fc.constantFrom(1, 3, 50), check), { numRuns: 60, seed: 1 });
});

test('an operator sees each attempt and the margin; a customer sees their own receipt and no channel', async () => {
  const [user, other] = [await gateway.customer(), await gateway.customer()];
  flaky.inject({ status: 500 });
  const messages = [{ role: 'user', content: 'A private question' }];
  const row = await logOf(await user.post('/v1/chat/completions', { model, messages }));
  const detail = await gateway.admin('GET', `/request-logs/${row.id}`);
  expect(detail).toMatchObject({
    username: user.username,
    receipt: { quota: row.quota },
    costQuota: expect.any(Number),
    attempts: [
      { channelName: 'Flaky channel', ok: false, status: 500 },
      { channelName: 'Steady channel', ok: true },
    ],
    entries: [{ kind: 'hold' }, { kind: 'settle', quotaDelta: -row.quota }],
  });
  expect(JSON.stringify(detail)).not.toContain('private question');

  const [own, foreign] = [await gateway.signIn(user), await gateway.signIn(other)];
  for (const path of ['', `?q=${row.id.slice(4).toUpperCase()}`, `/${row.id}`, '/export', `?userId=${user.id}`]) {
    const { text } = await own.send('GET', `/api/user/request-logs${path}`);
    expect(text).toContain(row.id);
    expect(text).not.toMatch(/channel|cost/i);
    expect((await foreign.send('GET', `/api/user/request-logs${path}`)).text).not.toContain(row.id);
  }
  expect((await foreign.send('GET', `/api/user/request-logs?keyId=${user.keyId}`)).body.data.items).toEqual([]);
});

test('the export has every row across pages, and no text in it is a formula', async () => {
  const user = await gateway.customer({ key: { name: '=1+1' } });
  const data = Array.from({ length: 2100 }, () => freeRow(user, new Date(), { model: '@猫,"x"' }));
  await db().requestLog.createMany({ data });
  const { text } = await gateway.request('GET', `/api/admin/request-logs/export?userId=${user.id}`, {
    token: ADMIN_TOKEN,
  });
  const rows = Papa.parse(text, { skipEmptyLines: true }).data.slice(1);
  expect(rows.map((cells) => cells.find((cell) => cell.startsWith('req_')))).toEqual(
    data
      .map(({ id }) => id)
      .sort()
      .reverse(),
  );
  expect(rows[0]).toEqual(expect.arrayContaining(["'=1+1", `'@猫,"x"`]));
});

test('retention deletes old rows only once it is set, and leaves the ledger alone', async () => {
  const user = await gateway.customer();
  const paid = await logOf(await user.post('/v1/chat/completions', { model, messages: HELLO }));
  const daysAgo = (days) => freeRow(user, new Date(Date.now() - days * DAY_MS));
  const kept = daysAgo(29.9);
  await db().requestLog.createMany({ data: [kept, ...Array.from({ length: 5001 }, () => daysAgo(30.1))] });
  const entries = await db().ledgerEntry.findMany({ where: { userId: user.id } });
  const remaining = async () => {
    await pruneRequestLogJob.run({}, { attempt: 1, signal: new AbortController().signal });
    return db().requestLog.findMany({ where: { userId: user.id }, select: { id: true }, orderBy: { id: 'asc' } });
  };

  expect(JOBS).toContain(pruneRequestLogJob);
  expect(await remaining()).toHaveLength(5003);
  await gateway.admin('PATCH', '/options', { logRetentionDays: 30 });
  expect(await remaining()).toEqual([{ id: kept.id }, { id: paid.id }]);
  expect(await db().ledgerEntry.findMany({ where: { userId: user.id } })).toEqual(entries);
});
