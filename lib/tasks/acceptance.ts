import { db, pool, type Transaction } from '@/lib/db/client';
import type { Prisma, Task } from '@/lib/db/generated/client';
import { storableJson } from '@/lib/db/storable';
import type { Receipt } from '@/lib/pricing/receipt';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { Usage } from '@/lib/pricing/usage';
import { settings } from '@/lib/settings';
import { redact } from '@/lib/tasks/redact';
import { noteEvent, stamped } from '@/lib/tasks/timeline';
import type { Sighting } from '@/lib/tasks/vendor';

// A task's row is written before its vendor is called. It then ends in one of three ways: deleted, when the vendor
// refuses; accepted, with its charge; or left `submitting` by a crash or a lost answer, for the poller to look up.

type NewTask = Omit<Prisma.TaskCreateManyInput, 'status' | 'updatedAt' | 'deadlineAt'> & { createdAt: Date };

/** One statement, where Prisma's nested write takes five. */
export async function beginTask(task: NewTask): Promise<void> {
  const { taskPollMs, taskTimeoutMs } = settings();
  const row = { ...task, timeline: stamped([{ event: 'submitted' }]) };
  await pool().query({
    name: 'begin-task',
    values: [storableJson(row), new Date(Date.now() + taskTimeoutMs), new Date(Date.now() + taskPollMs)],
    text: `
      WITH task AS (
        INSERT INTO tasks (id, request_id, external_id, idempotency_key, request_hash, user_id, key_id, "group", channel_id,
          channel_key_id, provider, api, type, model, prompt, mode, size, seconds, parameters, vendor_request, timeline,
          parent_id, root_id, source_video_id, price_terms, usage, callback_url, created_at, updated_at, status, deadline_at)
        SELECT *, "createdAt", 'submitting', $2 FROM json_to_record($1) AS given (id text, "requestId" text,
          "externalId" text, "idempotencyKey" text, "requestHash" text, "userId" int, "keyId" int, "group" text,
          "channelId" int, "channelKeyId" int, provider text, api text, type text, model text, prompt text, mode text,
          size text, seconds float8, parameters json, "vendorRequest" json, timeline jsonb, "parentId" text, "rootId" text,
          "sourceVideoId" text, "priceTerms" json, usage json, "callbackUrl" text, "createdAt" timestamptz)
        RETURNING id)
      INSERT INTO task_polls (task_id, due_at) SELECT id, $3 FROM task`,
  });
}

export async function discardTask(id: string): Promise<void> {
  await db().task.deleteMany({ where: { id, status: 'submitting' } });
}

export function markOutcomeUnknown(id: string): Promise<void> {
  return db().$transaction(async (tx) => {
    await tx.task.updateMany({ where: { id, status: 'submitting' }, data: { attention: 'outcome_unknown' } });
    await noteEvent(tx, id, { event: 'outcome_unknown' });
  });
}

/** Locks what an acceptance writes, in the poller's order. Gives the task's status. */
export async function lockWithRoot(tx: Transaction, { id, rootId }: Pick<Task, 'id' | 'rootId'>) {
  const rows = await tx.$queryRaw<Pick<Task, 'id' | 'status'>[]>`
    SELECT id, status FROM tasks WHERE id IN (${id}, ${rootId}) ORDER BY id FOR NO KEY UPDATE`;
  return rows.find((row) => row.id === id)?.status;
}

interface Acceptance extends Sighting {
  event: 'accepted' | 'recovered';
  terms: PriceTerms;
  usage: Usage;
  receipt: Receipt;
  isUnpriced?: boolean;
}

/** Runs in the transaction of the task's charge, which the ledger makes only once. */
export async function acceptTask(tx: Transaction, id: string, acceptance: Acceptance): Promise<void> {
  const { report, answer, event, terms, usage, receipt, isUnpriced } = acceptance;
  const dueAt = new Date(Date.now() + (event === 'accepted' ? settings().taskPollMs : 0));
  // A task that was given up on while its instance seemed dead is open again, because it is now paid for.
  await tx.$executeRaw`
    WITH task AS (
      UPDATE tasks SET status = 'queued', vendor_task_id = ${report.vendorTaskId},
        vendor_reply = ${storableJson(redact(answer.body, answer.secret))}::text::json,
        model = ${terms.model}, size = ${usage.size ?? null}, seconds = ${usage.seconds ?? null},
        price_terms = ${storableJson(terms)}::text::json, usage = ${storableJson(usage)}::text::json,
        upfront_receipt = ${storableJson(receipt)}::text::json, upfront_quota = ${receipt.quota}, quota = ${receipt.quota},
        attention = ${isUnpriced ? 'unpriced_result' : null}, fail_code = NULL, fail_reason = NULL, finished_at = NULL,
        timeline = timeline || ${storableJson(stamped([{ event, quota: receipt.quota }]))}::text::jsonb, updated_at = now()
      WHERE id = ${id} RETURNING id, root_id
    ), family AS (
      UPDATE tasks SET family_size = family_size + 1 WHERE id = (SELECT root_id FROM task WHERE root_id <> id)
    )
    INSERT INTO task_polls (task_id, due_at) SELECT id, ${dueAt.toISOString()}::text::timestamptz FROM task
    ON CONFLICT (task_id) DO UPDATE SET due_at = excluded.due_at, failures = 0`;
}
