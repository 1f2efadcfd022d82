import { figure } from '@/bench/report';
import type { Stage } from '@/bench/suite';
import { timeExport, timeGrowth, type Views } from '@/bench/views';
import { pool } from '@/lib/db/client';
import { firstIdAt } from '@/lib/ids';
import { foldUsage } from '@/lib/reports/rollups';

const START = new Date('2026-01-01T00:00:00Z');
const STEP_MS = 30_000;
const FAMILY_SIZE = 500;

// Model, provider and channel go together, and user 1 only makes Kling videos, so some pairs of common values match
// nothing. The oldest tasks are one family, and have a model that nobody has used since.
const FILL = `
  WITH numbered AS (
    SELECT n, n % 3 = 0 OR n < ${FAMILY_SIZE} AS is_sora, $2::timestamptz + n * interval '${STEP_MS} ms' AS at,
      'task_' || lpad(to_hex($3::bigint + n::bigint * ${STEP_MS}), 12, '0') AS id,
      'task_' || lpad(to_hex($3::bigint + ((n - 1) / 3)::bigint * ${STEP_MS}), 12, '0') AS parent_id,
      json_build_object('prompt', repeat('a kite over a beach ', 10)) AS body
    FROM generate_series($5::int, $1::int - 1) n)
  INSERT INTO tasks (id, request_id, vendor_task_id, user_id, key_id, "group", channel_id, channel_key_id, provider, api,
    type, model, prompt, parameters, vendor_request, vendor_reply, status, parent_id, root_id, family_size, price_terms,
    usage, quota, sold_below_cost, created_at, updated_at, finished_at, deadline_at)
  SELECT id, 'req_' || substr(id, 6), 'vendor-' || n, CASE WHEN is_sora THEN 2 + n % 1000 ELSE 1 END, 1, 'default',
    1 + is_sora::int, 1, kind, kind, CASE WHEN is_sora THEN 'create' ELSE 'text2video' END,
    CASE WHEN n < $1 / 5 AND $5 = 0 THEN 'retired' WHEN is_sora THEN 'sora-2' ELSE 'kling-v1-6' END, body->>'prompt', body, body, body,
    CASE WHEN n % 20 = 1 THEN 'failed' ELSE 'succeeded' END, CASE WHEN n BETWEEN 1 AND ${FAMILY_SIZE - 1} THEN parent_id END,
    CASE WHEN n < ${FAMILY_SIZE} THEN $4 ELSE id END, CASE WHEN n = 0 THEN ${FAMILY_SIZE} ELSE 1 END, body,
    '{}', 140000, NOT is_sora AND n % 4 = 0, at, at, at, at
  FROM numbered, LATERAL (SELECT CASE WHEN is_sora THEN 'sora' ELSE 'kling' END AS kind) named`;

async function grow(present: number, count: number): Promise<Views> {
  const rootId = firstIdAt('task', START);
  await pool().query(FILL, [count, START, START.getTime(), rootId, present]);
  await foldUsage();
  await pool().query('VACUUM ANALYZE tasks');

  const deep = firstIdAt('task', new Date(START.getTime() + (count / 10) * STEP_MS));
  return {
    'the first page': '/tasks',
    'one channel, paged deep': `/tasks?channelId=1&cursor=${deep}`,
    'a model that only old tasks have': '/tasks?model=retired',
    'one small user in January': '/tasks?userId=5&from=2026-01-01&to=2026-02-01',
    'a vendor id': '/tasks?q=vendor-7',
    'open tasks, with none': '/tasks?status=open',
    'a common model and provider that never meet': '/tasks?model=sora-2&provider=kling',
    'the largest user and a type they never use': '/tasks?userId=1&type=create&status=succeeded',
    'below cost on a channel that never is': '/tasks?flag=belowCost&channelId=2',
    'the families': '/lineage',
    [`a family of ${FAMILY_SIZE}`]: `/tasks/${rootId}/lineage`,
  };
}

/** The task log, the families and the export, over a large table. */
export async function taskLog({ tollgate, quick }: Stage): Promise<void> {
  const count = quick ? 20_000 : 500_000;
  console.log(`\nThe task log at ${figure(count)} tasks`);
  await timeGrowth(tollgate, count, grow);
  await timeExport(tollgate, '/tasks/export', count);
}
