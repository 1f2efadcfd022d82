import { cpus } from 'node:os';
import { pool } from '@/lib/db/client';
import { sqlTransaction } from '@/lib/db/sql-transaction';
import { newId } from '@/lib/ids';
import { exportRequests } from '@/lib/request-logs/export';
import { listRequests } from '@/lib/request-logs/list';
import type { LogFilter } from '@/lib/request-logs/schemas';
import { openDatabase, prepareDatabase } from '@/lib/runtime/store';
import { completeSettings, readSettings } from '@/lib/settings';

// Times the request log's filters and its export on a made-up log, which stays in DATA_DIR for the next run.
const ROWS = 5_000_000;
const BATCH_ROWS = 250_000;
const SECONDS_APART = 3;
const START_MS = Date.UTC(2026, 0, 1);
const RUNS = 3;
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
const CHOICES: LogFilter[][] = [
  [{}, { userId: 1 }, { userId: 90_000 }, { userId: 1, keyId: 7 }],
  [{}, { channelId: 1 }, { channelId: 40 }],
  [{}, { model: 'model-0' }, { model: 'model-99' }, { model: 'absent' }],
  [{}, { outcome: 'success' }, { outcome: 'refunded' }, { outcome: 'interrupted' }],
];
const MONTH = { from: new Date(Date.UTC(2026, 1, 1)), to: new Date(Date.UTC(2026, 2, 1)) };
const PLACES = { 'first page': {}, 'deep in one month': { ...MONTH, cursor: newId('req', timeOfRow(1_200_000)) } };

async function fill(): Promise<void> {
  const { rows } = await pool().query<{ count: string }>('SELECT count(*) FROM request_logs');
  for (let done = Number(rows[0]?.count); done < ROWS; done += BATCH_ROWS) {
    await sqlTransaction(async (client) => {
      // Without triggers, which would feed the reports.
      await client.query('SET LOCAL session_replication_role = replica');
      await client.query(FILL, [done, done + BATCH_ROWS - 1]);
    });
    console.log(`${done + BATCH_ROWS} rows`);
  }
  await pool().query('VACUUM ANALYZE request_logs');
}

async function timeFilters(): Promise<void> {
  const filters = CHOICES.reduce((all, choices) => all.flatMap((one) => choices.map((more) => ({ ...one, ...more }))));
  for (const [name, place] of Object.entries(PLACES)) {
    const timings: { filter: LogFilter; ms: number }[] = [];
    for (const filter of filters) {
      const runs: number[] = [];
      while (runs.length < RUNS) {
        const startedAtMs = performance.now();
        await listRequests({ ...filter, ...place, limit: 50 });
        runs.push(performance.now() - startedAtMs);
      }
      timings.push({ filter, ms: Math.round(runs.sort((a, b) => a - b)[RUNS >> 1] ?? 0) });
    }
    timings.sort((a, b) => b.ms - a.ms);
    console.log(`${name}, ${filters.length} filters: median ${timings[filters.length >> 1]?.ms} ms; the slowest:`);
    for (const { filter, ms } of timings.slice(0, 3)) console.log(`  ${ms} ms ${JSON.stringify(filter)}`);
  }
}

async function timeExport(): Promise<void> {
  const startedAtMs = performance.now();
  const reader = (await exportRequests({ to: timeOfRow(1_250_000) })).body?.getReader();
  let rows = -1;
  const peakHeapMb = new Map<number, number>();
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    rows += Buffer.from(chunk.value).toString().split('\n').length - 1;
    const part = Math.floor(rows / 250_000);
    peakHeapMb.set(part, Math.max(peakHeapMb.get(part) ?? 0, Math.round(process.memoryUsage().heapUsed / 1e6)));
  }
  console.log(`export: ${rows} rows in ${Math.round((performance.now() - startedAtMs) / 1000)} s`);
  console.log(`  peak heap during each 250,000 rows: ${[...peakHeapMb.values()].join(', ')} MB`);
}

completeSettings(readSettings({ DATA_DIR: process.argv[2] ?? 'data/bench-request-log' }));
const database = await openDatabase();
try {
  await prepareDatabase(process.cwd(), database);
  await fill();
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  await timeFilters();
  await timeExport();
} finally {
  await database.close();
}
