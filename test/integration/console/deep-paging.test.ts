import pg from 'pg';
import { expect, test, vi } from 'vitest';
import { pool } from '@/lib/db/client';
import { firstIdAt } from '@/lib/ids';
import { startGateway } from '../../support/gateway';

// The benchmark times this at five million rows. Here the work is counted, which needs fewer.
const gateway = await startGateway();
await pool().query(`
  INSERT INTO request_logs (id, created_at, user_id, key_id, "group", channel_id, model, path, streamed, outcome,
    http_status, quota, duration_ms, address, receipt, attempts)
  SELECT 'req_' || lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0') || repeat('0', 16), at, 1, 1, 'default',
    1 + n % 10, 'm', '/p', false, 'success', 200, 0, 1, '', to_json(repeat('x', 300)), '[]'
  FROM generate_series(0, 59999) n, LATERAL (SELECT timestamptz '2025-01-15 00:00Z' + n * interval '1 minute' AS at) timed;
  ANALYZE request_logs`);

/** The database pages that one page of the log touches. */
async function pagesTouched(query) {
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  const { items } = await gateway.admin('GET', `/request-logs?${new URLSearchParams(query)}`);
  const statements = spy.mock.calls.filter(([sent]) => /^\s*SELECT .*request_logs/s.test(sent.text ?? ''));
  spy.mockRestore();
  expect(items).toHaveLength(50);
  let pages = 0;
  for (const [{ text, values }] of statements) {
    const { rows } = await pool().query(`EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) ${text}`, values);
    const [{ Plan }] = rows[0]['QUERY PLAN'];
    pages += Plan['Shared Hit Blocks'] + Plan['Shared Read Blocks'];
  }
  return pages;
}

test('filtered by channel and month and paged deep, the log reads no more than for its first page', async () => {
  const filter = { channelId: 3, from: '2025-02-01T00:00:00Z', to: '2025-03-01T00:00:00Z', limit: 50 };
  const first = await pagesTouched(filter);
  const deep = await pagesTouched({
    ...filter,
    cursor: `${firstIdAt('req', new Date('2025-02-02'))}${'0'.repeat(16)}`,
  });
  const { rows } = await pool().query(`SELECT relpages FROM pg_class WHERE relname = 'request_logs'`);
  expect(first).toBeGreaterThan(0);
  expect(first).toBeLessThan(rows[0].relpages / 10);
  expect(deep).toBeLessThan(1.5 * first);
});
