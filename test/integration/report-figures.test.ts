import fc from 'fast-check';
import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { newId } from '@/lib/ids';
import { hold, settle } from '@/lib/ledger/calls';
import { credit } from '@/lib/ledger/funds';
import { foldUsage } from '@/lib/reports/rollups';
import { startGateway } from '../support/gateway';

const gateway = await startGateway();
const report = (name, query) => gateway.admin('GET', `/reports/${name}?${new URLSearchParams(query)}`);
const users = await db().$transaction(async (tx) => {
  const made = [];
  for (let n = 0; n < 24; n++) {
    const { id, username } = await tx.user.create({ data: { username: `user-${n}`, passwordHash: '' } });
    const key = await tx.apiKey.create({ data: { userId: id, name: 'key', keyHash: username, hint: '' } });
    await credit(tx, { ref: username, userId: id, quota: 1e9, note: '' });
    made.push({ id, username, keyId: key.id });
  }
  return made;
});
const total = (calls) => calls.reduce((sum, { quota }) => sum + quota, 0);
const HOUR_MS = 3_600_000;

async function record({ user, at, quota, model = 'm', channelId = 1, durationMs = 1 }) {
  const call = { ref: newId('req', at), userId: user.id, keyId: user.keyId, at };
  await hold(call, quota, model, '/p');
  await settle(call, {
    ...{ id: call.ref, created_at: at.toISOString(), user_id: user.id, key_id: user.keyId, channel_id: channelId },
    ...{ group: 'default', model, path: '/p', streamed: false, outcome: 'success', http_status: 200, address: '' },
    ...{ quota, duration_ms: durationMs, attempts: [] },
  });
}

test('in any time zone and with any filter, reports equal the sum of the calls, folded or not', async () => {
  // Across the end of a month, and the days on which Europe and America change their clocks.
  const startMs = Date.parse('2025-10-24T00:00Z');
  const moment = fc.noBias(fc.nat(12 * 24 * HOUR_MS)).map((ms) => new Date(startMs + ms));
  const [user, model, channelId] = [users, ['a', 'b', 'c'], [1, 2]].map((values) => fc.constantFrom(...values));
  const quota = fc.noBias(fc.integer({ min: 1, max: 100_000 }));
  const calls = fc.sample(fc.record({ user, at: moment, quota, model, channelId }), 900);
  await Promise.all(calls.slice(0, 300).map(record));
  await Promise.all([foldUsage(), foldUsage(), ...calls.slice(300, 600).map(record), foldUsage()]);
  await foldUsage();
  await Promise.all(calls.slice(600).map(record));

  const zone = fc.constantFrom('UTC', 'Asia/Kathmandu', 'Asia/Kolkata', 'America/St_Johns', 'Europe/Berlin');
  const anyFilter = fc.record({ userId: user.map(({ id }) => id), model, channelId }, { requiredKeys: [] });
  const filters = fc.oneof(fc.constant({}), anyFilter);
  const property = fc.asyncProperty(zone, moment, fc.nat(200), filters, async (timeZone, from, hours, filter) => {
    const to = new Date(from.getTime() + (hours + 1) * HOUR_MS);
    const query = { timeZone, from: from.toISOString(), to: to.toISOString(), interval: 'day', ...filter };
    const days = new Intl.DateTimeFormat('sv', { timeZone });
    const dayOf = (at) => days.format(new Date(at));
    const matching = calls
      .map((call) => ({ ...call, userId: call.user.id }))
      .filter((call) => Object.entries(filter).every(([name, value]) => call[name] === value));
    const [firstDay, lastDay] = [dayOf(from), dayOf(to - 1)];
    const within = matching
      .map((call) => ({ ...call, day: dayOf(call.at) }))
      .filter(({ day }) => day >= firstDay && day <= lastDay);

    const usage = await report('usage', query);
    expect(usage.totals).toMatchObject({ quota: total(within), calls: within.length });
    const expectedDays = usage.points.map(({ startsAt }) => dayOf(startsAt));
    expect(usage.points.map((point) => point.quota)).toEqual(
      expectedDays.map((wanted) => total(within.filter(({ day }) => day === wanted))),
    );
    const [begin, end] = [Date.parse(usage.from), Date.parse(usage.to)];
    expect(usage.previous.quota).toBe(total(matching.filter(({ at }) => at >= 2 * begin - end && at < begin)));

    const dimensions = {
      model: 'model',
      channel: 'channelId',
      ...(Object.keys(filter).length === 0 && { user: 'userId' }),
    };
    for (const [by, field] of Object.entries(dimensions)) {
      const expected = [...new Set(within.map((call) => call[field]))]
        .map((id) => total(within.filter((call) => call[field] === id)))
        .sort((a, b) => b - a);
      const { items } = await report('breakdown', { ...query, by });
      expect(items.map((item) => item.quota)).toEqual(expected.slice(0, 10));
      for (const item of items) expect(item.quota).toBe(total(within.filter((call) => call[field] === item.id)));
    }
  });
  await fc.assert(property, { numRuns: 25 });
});

test('users who spent much just outside a period do not crowd out those who spent within it', async () => {
  const [last, ...others] = users;
  await Promise.all([
    ...others.map((user) => record({ user, at: new Date('2025-06-01T01:00Z'), quota: 1000 })),
    ...others.map((user) => record({ user, at: new Date('2025-06-01T12:00Z'), quota: 1 })),
    record({ user: last, at: new Date('2025-06-01T12:00Z'), quota: 2 }),
  ]);
  await foldUsage();
  const { items } = await report('breakdown', { by: 'user', from: '2025-06-01T12:00:00Z', to: '2025-06-01T13:00:00Z' });
  expect(items).toHaveLength(10);
  expect(items[0]).toMatchObject({ id: last.id, name: last.username, quota: 2 });
});

test('a user who leads in no month still leads a period across two, also with calls that are not folded yet', async () => {
  const [steady, late, ...others] = users;
  const [march, april] = [new Date('2025-03-31T12:00Z'), new Date('2025-04-01T12:00Z')];
  await Promise.all([
    ...others.flatMap((user) =>
      ['03-01', '04-30'].map((day) => record({ user, at: new Date(`2025-${day}`), quota: 1000 })),
    ),
    ...others.map((user) => record({ user, at: march, quota: 100 })),
    ...[march, april].map((at) => record({ user: steady, at, quota: 60 })),
    record({ user: late, at: march, quota: 20 }),
  ]);
  await foldUsage();
  await record({ user: late, at: april, quota: 90 });
  const { items } = await report('breakdown', { by: 'user', from: '2025-03-31', to: '2025-04-02' });
  expect(items.slice(0, 3)).toMatchObject([{ id: steady.id, quota: 120 }, { id: late.id, quota: 110 }, { quota: 100 }]);
});

test('latency percentiles are close to the true ones', async () => {
  const at = new Date('2025-05-01T12:00Z');
  await Promise.all(
    Array.from({ length: 200 }, (_, n) => record({ user: users[0], at, quota: 1, durationMs: 10 * (n + 1) })),
  );
  const { totals } = await report('usage', { from: '2025-05-01', to: '2025-05-02' });
  expect(totals.medianMs / 1000).toBeCloseTo(1, 1);
  expect(totals.p95Ms / 1900).toBeCloseTo(1, 1);
});

test.each([
  ['usage?timeZone=Mars/Olympus', /timeZone: Must be a time zone/],
  ['usage?from=2026-02-01&to=2026-01-01', /from: Must be before the end/],
  ['usage?from=2020-01-01&to=2026-01-01', /at most 400 days/],
  ['breakdown?by=user&model=a', /takes no filter/],
])('%s is refused with its cause', async (path, cause) => {
  await expect(gateway.admin('GET', `/reports/${path}`)).rejects.toThrow(cause);
});
