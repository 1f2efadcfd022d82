import { db, type Transaction } from '@/lib/db/client';
import { storableJson } from '@/lib/db/storable';
import type { CallRef } from '@/lib/ledger/moves';
import { type Revision, reviseCharges } from '@/lib/ledger/task-charges';
import { queueCallback } from '@/lib/tasks/callbacks/deliver';
import { recordResources, resourcesIn } from '@/lib/tasks/resources';
import type { Change, OpenTask } from '@/lib/tasks/state-machine';
import { stamped } from '@/lib/tasks/timeline';

/** Enough for any real task. Past it, only the steps of the state machine are still added. */
const MAX_TIMELINE_LENGTH = 40;

export type Decide = (task: OpenTask) => Change | undefined;

/** Tasks that have ended are left out, which is what makes every ending happen once. */
function lockOpenTasks(tx: Transaction, ids: string[]): Promise<OpenTask[]> {
  return tx.$queryRaw<OpenTask[]>`
    SELECT id, request_id AS "requestId", user_id AS "userId", key_id AS "keyId", channel_id AS "channelId",
      channel_key_id AS "channelKeyId", status, progress, attention, quota::float8, usage, price_terms AS "priceTerms",
      callback_url IS NOT NULL AS "hasCallback"
    FROM tasks WHERE id = ANY (${ids}) AND finished_at IS NULL ORDER BY id FOR NO KEY UPDATE`;
}

async function writeRows(tx: Transaction, changes: [OpenTask, Change][]): Promise<void> {
  const patches = changes.map(([{ id }, { set, events }]) => ({ id, patch: set, events: stamped(events) }));
  // A column that a patch does not name keeps its value, because the row itself is the record's base.
  await tx.$executeRaw`
    UPDATE tasks SET updated_at = now(),
      timeline = CASE WHEN jsonb_array_length(timeline) < ${MAX_TIMELINE_LENGTH} OR patch->'status' IS NOT NULL
        THEN timeline || events ELSE timeline END,
      (status, progress, seconds, fail_code, fail_reason, attention, vendor_reply, result, result_urls, result_expires_at,
        usage, quota, final_receipt, vendor_units, cost_quota, sold_below_cost, started_at, finished_at) = (
        SELECT status, progress, seconds, fail_code, fail_reason, attention, vendor_reply, result, result_urls,
          result_expires_at, usage, quota, final_receipt, vendor_units, cost_quota, sold_below_cost, started_at, finished_at
        FROM json_populate_record(tasks, patch))
    FROM json_to_recordset(${storableJson(patches)}::text::json) AS change (id text, patch json, events jsonb)
    WHERE tasks.id = change.id AND tasks.id = ANY (${patches.map(({ id }) => id)})`;
}

/**
 * Most tasks cost what was charged up front and need no ledger entry, but the log should show their final receipt.
 * The vendor's own cost goes there too, for the margin reports, unless the channel has a cost ratio.
 */
async function copyFiguresToLog(tx: Transaction, taskIds: string[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE request_logs logged SET usage = tasks.usage, receipt = coalesce(final_receipt, receipt),
      cost_quota = coalesce(logged.cost_quota, tasks.cost_quota)
    FROM tasks WHERE tasks.id = ANY (${taskIds}) AND logged.id = request_id`;
}

/**
 * The only writer of an accepted task's state. Each decision sees its task under lock, and the new state, the
 * money, the things made and the callback commit together. Returns how many tasks changed.
 */
export async function changeTasksIn(tx: Transaction, decisions: Map<string, Decide>): Promise<number> {
  const changes = (await lockOpenTasks(tx, [...decisions.keys()])).flatMap((task): [OpenTask, Change][] => {
    const change = decisions.get(task.id)?.(task);
    return change ? [[task, change]] : [];
  });
  if (changes.length === 0) return 0;
  await writeRows(tx, changes);

  const ended = changes.filter(([, { set }]) => set.finished_at).map(([{ id }]) => id);
  if (ended.length > 0) await tx.$executeRaw`DELETE FROM task_polls WHERE task_id = ANY (${ended})`;
  await recordResources(
    tx,
    changes.flatMap(([{ id, userId, channelId, channelKeyId }, { set }]) =>
      resourcesIn(set.result ?? {}, { taskId: id, userId, channelId, channelKeyId }),
    ),
  );
  for (const [task, { set }] of changes) {
    if (task.hasCallback && set.status) await queueCallback(tx, task.id, set.status);
  }
  // Late, so that balances are locked only briefly.
  await reviseCharges(
    tx,
    changes.flatMap(([{ requestId, userId, keyId }, { money }]): [CallRef, Revision][] =>
      money ? [[{ ref: requestId, userId, keyId }, money]] : [],
    ),
  );
  const priced = changes.filter(([, { set }]) => set.final_receipt || set.vendor_units).map(([{ id }]) => id);
  if (priced.length > 0) await copyFiguresToLog(tx, priced);
  return changes.length;
}

export function changeTasks(decisions: Map<string, Decide>): Promise<number> {
  return db().$transaction((tx) => changeTasksIn(tx, decisions));
}
