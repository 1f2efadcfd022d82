import { sqlTransaction } from '@/lib/db/sql-transaction';
import type { Job } from '@/lib/jobs/job';
import { MEASURES } from '@/lib/reports/figures';

const FOLD_EVERY_MS = 5000;
const BATCH_ROWS = 50_000;
const DAY = "date_trunc('day', starts_at, 'UTC')";

/** The time, user, channel and model by which each scope is kept. Days spare a report most of the quarter hours. */
const SCOPES = {
  total: "starts_at, 0, 0, ''::text",
  route: 'starts_at, 0, channel_id, model',
  route_day: `${DAY}, 0, channel_id, model`,
  user: 'starts_at, user_id, channel_id, model',
  user_day: `${DAY}, user_id, 0, ''::text`,
};
export type Scope = keyof typeof SCOPES;

const SUMS = MEASURES.map((name) => `sum(${name}) AS ${name}`).join(', ');

const FOLD = `
  WITH taken AS (
    DELETE FROM usage_deltas WHERE ctid = ANY (ARRAY(SELECT ctid FROM usage_deltas LIMIT ${BATCH_ROWS})) RETURNING *
  ), merged AS (
    SELECT ${SCOPES.user}, ${SUMS} FROM taken GROUP BY 1, 2, 3, 4
  ), rolled AS (
    INSERT INTO usage_rollups AS kept
    ${Object.entries(SCOPES)
      .map(([scope, keys]) => `SELECT '${scope}', ${keys}, ${SUMS} FROM merged GROUP BY 2, 3, 4, 5`)
      .join(' UNION ALL ')}
    ON CONFLICT (scope, user_id, starts_at, channel_id, model)
    DO UPDATE SET ${MEASURES.map((name) => `${name} = kept.${name} + excluded.${name}`).join(', ')}
  ), ranked AS (
    INSERT INTO user_months AS kept
    SELECT month, user_id, sum_arrays(array_fill(0::bigint, ARRAY[day - 1]) || array_fill(quota, ARRAY[32 - day]))
    FROM (
      SELECT date_trunc('month', starts_at, 'UTC') AS month, extract(day FROM starts_at AT TIME ZONE 'UTC')::int AS day,
        user_id, sum(quota)::bigint AS quota
      FROM merged GROUP BY 1, 2, 3
    ) days GROUP BY 1, 2
    ON CONFLICT (starts_at, user_id) DO UPDATE SET running_quota = add_arrays(kept.running_quota, excluded.running_quota)
  )
  SELECT count(*)::int AS folded FROM taken`;

/** Moves the waiting deltas into the roll-ups. Reports read both, so this changes their speed and never their figures. */
export async function foldUsage(signal?: AbortSignal): Promise<void> {
  let folded = BATCH_ROWS;
  while (folded === BATCH_ROWS && !signal?.aborted) {
    folded = await sqlTransaction(async (client) => {
      // One instance at a time, because two folds would update the same rows in different orders.
      await client.query("SELECT pg_advisory_xact_lock(hashtext('fold usage'))");
      const { rows } = await client.query<{ folded: number }>(FOLD);
      return rows[0]?.folded ?? 0;
    }, "BEGIN; SET LOCAL jit = off; SET LOCAL work_mem = '64MB'");
  }
}

export const foldUsageJob: Job = {
  name: 'fold-usage',
  everyMs: () => FOLD_EVERY_MS,
  run: (_, { signal }) => foldUsage(signal),
};
