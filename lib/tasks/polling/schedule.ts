import { pool } from '@/lib/db/client';
import { settings } from '@/lib/settings';
import type { OpenTask } from '@/lib/tasks/state-machine';

/** A task is polled at the set interval for this long. After that the interval grows with its age. */
const BRISK_SECONDS = 600;
const MAX_BACK_OFF = 12;

export interface DueTask extends Pick<OpenTask, 'id' | 'channelId' | 'channelKeyId' | 'status' | 'progress'> {
  type: string;
  vendorTaskId: string | null;
  failures: number;
  isOverdue: boolean;
  /** Its submission is still being served, by this instance or another. */
  isHeld: boolean;
}

// Claiming a poll is scheduling the next one. So a poll with no news writes nothing more, and the polls of a killed
// instance fall due again one interval later, with no lock to take back.
const claim = (chosen: string) => `
  WITH due AS MATERIALIZED (${chosen})
  UPDATE task_polls SET due_at = least(
    now() + make_interval(secs => $1::float8 * least(${MAX_BACK_OFF},
      greatest(1, extract(epoch FROM now() - created_at) / ${BRISK_SECONDS}, failures - 1))),
    greatest(deadline_at, now() + make_interval(secs => $1::float8)))
  FROM due, LATERAL (SELECT * FROM tasks WHERE id = due.task_id OFFSET 0) task
  WHERE task_polls.task_id = ANY (ARRAY(SELECT task_id FROM due)) AND task_polls.task_id = due.task_id
  RETURNING id, channel_id AS "channelId", channel_key_id AS "channelKeyId", status, progress, type,
    vendor_task_id AS "vendorTaskId", failures, deadline_at <= now() AS "isOverdue",
    status = 'submitting' AND EXISTS (SELECT FROM holds WHERE ref = request_id) AS "isHeld"`;

const CLAIM_DUE = claim(`
  SELECT task_id FROM task_polls
  WHERE due_at <= now() AND (cardinality($3::int[]) = 0 OR (SELECT channel_id FROM tasks WHERE id = task_id) <> ALL ($3))
  ORDER BY due_at LIMIT $2 FOR UPDATE SKIP LOCKED`);

const CLAIM_ONE = claim('SELECT $2::text AS task_id');

async function run(sql: string, values: unknown[]): Promise<DueTask[]> {
  return (await pool().query<DueTask>(sql, [settings().taskPollMs / 1000, ...values])).rows;
}

export function claimDueTasks(limit: number, exceptChannelIds: number[]): Promise<DueTask[]> {
  return run(CLAIM_DUE, [limit, exceptChannelIds]);
}

/** Undefined unless the task is open. */
export async function claimTask(id: string): Promise<DueTask | undefined> {
  return (await run(CLAIM_ONE, [id]))[0];
}

export async function saveFailureCounts(counts: { id: string; failures: number }[]): Promise<void> {
  if (counts.length === 0) return;
  await pool().query(
    `UPDATE task_polls SET failures = ($2::int[])[array_position($1::text[], task_id)]
     WHERE task_id IN (SELECT task_id FROM task_polls WHERE task_id = ANY ($1) FOR UPDATE SKIP LOCKED)`,
    [counts.map(({ id }) => id), counts.map(({ failures }) => failures)],
  );
}
