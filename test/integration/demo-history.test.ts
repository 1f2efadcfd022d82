import { afterAll, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { seedDemo, workingDemoKey } from '@/lib/sandbox/demo/seed';
import { serveDemoVendors } from '@/lib/sandbox/demo/vendors';
import { startGateway } from '../support/gateway';

// The demo seeds before any job runs. Here the poller is already running, so it is kept away from the new tasks.
const gateway = await startGateway({ TASK_POLL_SECONDS: '600' });
const vendors = await serveDemoVendors({});
afterAll(() => Promise.all(Object.values(vendors).map((vendor) => vendor.close())));
await seedDemo(vendors);

test('the ledger check passes, and the reports show what the ledger took', async () => {
  expect(await gateway.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });
  const from = new Date(Date.now() - 31 * 86_400_000).toISOString();
  const { totals, points } = await gateway.admin('GET', `/reports/usage?from=${from}&timeZone=Asia/Kathmandu`);
  const { _sum } = await db().ledgerEntry.aggregate({ _sum: { usedDelta: true } });
  expect(totals.quota).toBe(Number(_sum.usedDelta));
  expect(totals).toMatchObject({ tasks: await db().task.count(), openTasks: 1 });
  expect(points.filter(({ calls }) => calls > 0).length).toBeGreaterThanOrEqual(30);
});

test('every statement reads in order of time', async () => {
  const backwards = await db().$queryRaw`
    SELECT id FROM (
      SELECT id, created_at < lag(created_at) OVER (PARTITION BY user_id ORDER BY id) AS is_early
      FROM ledger_entries WHERE kind NOT IN ('hold', 'release')
    ) entries WHERE is_early`;
  expect(backwards).toEqual([]);
});

test('the overview has something to point out', async () => {
  const { items } = await gateway.admin('GET', '/reports/attention');
  expect(Object.fromEntries(items.map(({ kind, count }) => [kind, count]))).toEqual({
    disabledKeys: 1,
    unpricedModels: 1,
    stuckTasks: 1,
    tasksBelowCost: 2,
    negativeBalances: 1,
  });
});

test("the deepest of the admin's remixes plays, and can be remixed again", async () => {
  const token = await workingDemoKey(undefined);
  const last = await db().task.findFirstOrThrow({ where: { prompt: { startsWith: 'Keep the night sky' } } });
  const content = await gateway.request('GET', `/v1/videos/${last.vendorTaskId}/content`, { token });
  expect(content.headers.get('content-type')).toBe('video/mp4');
  const remix = await gateway.request('POST', `/v1/videos/${last.vendorTaskId}/remix`, {
    token,
    body: { prompt: 'Dawn' },
  });
  expect(remix.status, remix.text).toBe(200);
  const made = await db().task.findFirstOrThrow({ where: { vendorTaskId: remix.body.id } });
  await gateway.admin('POST', `/tasks/${made.id}/fail`, { reason: 'Leaves the history as it was' });
  expect(made).toMatchObject({ parentId: last.id, rootId: last.rootId });
});
