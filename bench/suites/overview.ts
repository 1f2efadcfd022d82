import { figure, proof } from '@/bench/report';
import type { Stage } from '@/bench/suite';
import { timeGrowth } from '@/bench/views';
import { pool } from '@/lib/db/client';
import { DAY_MS } from '@/lib/durations';
import { foldUsage } from '@/lib/reports/rollups';

const DAYS = 30;
const CALLS_PER_USER = 50;
const QUOTA_PER_CALL = 700;

const ADD_USERS = `
  INSERT INTO users (username, password_hash) SELECT 'user-' || n, '' FROM generate_series(1, $1::int) n ON CONFLICT DO NOTHING`;

// No report reads the log itself, so these rows go straight to the function that its trigger calls. Half of the calls
// fall on users by Zipf's law and half evenly. Each user has 5 of 40 models, and each model 2 of 10 channels.
const ADD_DAY = `
  INSERT INTO usage_deltas
  SELECT used.* FROM (
    SELECT n, ceil(CASE WHEN n % 2 = 0 THEN power($3::int, random()) ELSE $3 * random() END)::int AS user_id,
      (100 * exp(4 * random()))::int AS ms
    FROM generate_series(0, $2::int - 1) n
  ) numbered, LATERAL (SELECT (7 * user_id + n % 5) % 40 AS model) chosen,
  json_populate_record(NULL::request_logs, json_build_object(
    'created_at', $1::timestamptz + n * interval '1 day' / $2, 'user_id', numbered.user_id, 'model', 'model-' || chosen.model,
    'channel_id', 1 + (chosen.model + n / 10 % 2) % 10, 'outcome', 'success', 'quota', ${QUOTA_PER_CALL}, 'duration_ms', ms
  )) logged, usage_of_call(logged) used`;

function viewsFrom(startMs: number) {
  const month = `timeZone=Asia/Kathmandu&from=${new Date(startMs).toISOString()}`;
  const day = `timeZone=Asia/Kathmandu&from=${new Date(Date.now() - DAY_MS).toISOString()}`;
  return {
    '30 days': `/reports/usage?${month}`,
    '24 hours': `/reports/usage?${day}`,
    'one model': `/reports/usage?${month}&model=model-14`,
    'one channel': `/reports/usage?${month}&channelId=5`,
    'the busiest user': `/reports/usage?${month}&userId=2`,
    'by model': `/reports/breakdown?${month}&by=model`,
    'by channel': `/reports/breakdown?${month}&by=channel`,
    'the busiest user by model': `/reports/breakdown?${month}&by=model&userId=2`,
    'top users of 30 days': `/reports/breakdown?${month}&by=user`,
    'top users of 24 hours': `/reports/breakdown?${day}&by=user`,
    'needs attention': '/reports/attention',
  };
}

/** The overview's reports over 30 days of calls. */
export async function overview({ tollgate, quick }: Stage): Promise<void> {
  const size = quick ? 400 : 100_000;
  const startMs = Date.now() - DAYS * DAY_MS;
  const views = viewsFrom(startMs);
  let calls = 0;
  console.log(`\nThe overview at ${figure(size * CALLS_PER_USER)} calls and ${figure(size)} users`);
  await timeGrowth(tollgate, size, async (_present, users) => {
    const dailyCalls = Math.ceil((users * CALLS_PER_USER - calls) / DAYS);
    calls += DAYS * dailyCalls;
    await pool().query(ADD_USERS, [users]);
    for (let day = 0; day < DAYS; day++) {
      await pool().query(ADD_DAY, [new Date(startMs + day * DAY_MS), dailyCalls, users]);
      await foldUsage();
    }
    await pool().query('VACUUM ANALYZE');
    return views;
  });
  const { data } = await (await tollgate.admin('GET', views['30 days'])).json();
  proof(`the report counts ${figure(data.totals.calls)} calls`, data.totals.quota === calls * QUOTA_PER_CALL);
}
