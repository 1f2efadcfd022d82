import { figure } from '@/bench/report';
import type { Suite } from '@/bench/suite';
import { timeExport, timeGrowth, type Views } from '@/bench/views';
import { type Query, withQuery } from '@/components/api/client';
import { db, pool } from '@/lib/db/client';
import { sqlTransaction } from '@/lib/db/sql-transaction';
import { firstIdAt, newId } from '@/lib/ids';

const BATCH_ROWS = 100_000;
const SECONDS_APART = 3;
const START_MS = Date.UTC(2026, 0, 1);
const timeOfRow = (row: number) => new Date(START_MS + row * SECONDS_APART * 1000);

// User 1 makes 30% of the calls with 50 keys, and 100,000 others the rest. Each of 40 channels serves 5 of 100 models.
const FILL = `
  INSERT INTO request_logs (id, created_at, user_id, key_id, "group", channel_id, model, path, streamed, outcome,
    http_status, quota, duration_ms, address, receipt, attempts)
  SELECT 'req_' || lpad(to_hex(ms), 12, '0') || left(md5(ms::text), 16), to_timestamp(ms / 1000), user_id,
    CASE WHEN user_id = 1 THEN 1 + floor(random() * 50) ELSE 50 + user_id END, 'default',
    CASE WHEN luck >= 0.01 THEN 1 + model % 20 * 2 + floor(random() * 2) END, 'model-' || model,
    '/v1/chat/completions', false,
    CASE WHEN luck < 0.01 THEN 'refused' WHEN luck < 0.0101 THEN 'refunded' WHEN luck < 0.03 THEN 'failed'
      WHEN luck < 0.2 THEN 'unbilled' ELSE 'success' END,
    200, 0, 900, '127.0.0.1', to_json(repeat('x', 500)), '[]'
  FROM (
    SELECT ${START_MS} + n::bigint * ${SECONDS_APART * 1000} AS ms, random() AS luck, floor(random() ^ 3 * 100)::int AS model,
      CASE WHEN random() < 0.3 THEN 1 ELSE 2 + floor(random() ^ 4 * 100000)::int END AS user_id
    FROM generate_series($1::int, $2::int) n
  ) drawn`;

/** Common, rare and absent values, and common ones that never meet. */
const CHOICES: Query[][] = [
  [{}, { userId: 1 }, { userId: 90_000 }, { userId: 1, keyId: 7 }],
  [{}, { channelId: 1 }, { channelId: 40 }],
  [{}, { model: 'model-0' }, { model: 'model-99' }, { model: 'absent' }],
  [{}, { outcome: 'success' }, { outcome: 'refunded' }, { outcome: 'interrupted' }],
];

async function grow(present: number, rows: number): Promise<Views> {
  for (let done = present; done < rows; done += BATCH_ROWS) {
    await sqlTransaction(async (client) => {
      // Without triggers, which would feed the reports.
      await client.query('SET LOCAL session_replication_role = replica');
      await client.query(FILL, [done, Math.min(done + BATCH_ROWS, rows) - 1]);
    });
  }
  await pool().query('VACUUM ANALYZE request_logs');

  const [from, to] = [0.2, 0.4].map((share) => timeOfRow(rows * share).toISOString());
  const deep = { from, to, cursor: newId('req', timeOfRow(rows / 4)) };
  const filters = CHOICES.reduce((all, choices) => all.flatMap((one) => choices.map((more) => ({ ...one, ...more }))));
  return Object.fromEntries(
    filters.flatMap((filter) => [
      [JSON.stringify(filter), withQuery('/request-logs', filter)],
      [`${JSON.stringify(filter)}, deep in a date range`, withQuery('/request-logs', { ...filter, ...deep })],
    ]),
  );
}

/** The request log's filters and export, on a made-up log. */
export const log: Suite = async ({ tollgate, quick }) => {
  const rows = quick ? BATCH_ROWS : 5_000_000;
  console.log(`\nThe request log at ${figure(rows)} rows`);
  await timeGrowth(tollgate, rows, grow);
  const to = timeOfRow(rows / 4);
  const shown = await db().requestLog.count({
    where: { id: { lt: firstIdAt('req', to) }, outcome: { not: 'unbilled' } },
  });
  await timeExport(tollgate, `/request-logs/export?to=${to.toISOString()}`, shown);
};
