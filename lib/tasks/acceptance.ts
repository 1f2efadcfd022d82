import { db, type Transaction } from '@/lib/db/client';
import type { Prisma, Task } from '@/lib/db/generated/client';
import { charge } from '@/lib/ledger/calls';
import { costQuota, priceCall } from '@/lib/pricing/price-call';
import type { Receipt } from '@/lib/pricing/receipt';
import { priceTermsSchema, usageSchema } from '@/lib/pricing/stored';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { Usage } from '@/lib/pricing/usage';
import { settings } from '@/lib/settings';
import { redact } from '@/lib/tasks/redact';
import { jsonColumn } from '@/lib/tasks/stored';
import { noteEvent, stamped } from '@/lib/tasks/timeline';
import type { Sighting } from '@/lib/tasks/vendor';

// A task's row is written before its vendor is called. It then ends in one of three ways: deleted, when the vendor
// refuses; accepted, with its charge; or left `submitting` by a crash or a lost answer, for the poller to look up.

export type NewTask = Omit<Prisma.TaskCreateManyInput, 'status' | 'updatedAt' | 'deadlineAt'> & { createdAt: Date };

export async function beginTask(task: NewTask): Promise<void> {
  const { taskPollMs, taskTimeoutMs } = settings();
  await db().task.create({
    select: { id: true },
    data: {
      ...task,
      status: 'submitting',
      timeline: stamped([{ event: 'submitted' }]),
      updatedAt: task.createdAt,
      deadlineAt: new Date(Date.now() + taskTimeoutMs),
      poll: { create: { dueAt: new Date(Date.now() + taskPollMs) } },
    },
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

export interface Acceptance extends Sighting {
  event: 'accepted' | 'recovered';
  terms: PriceTerms;
  usage: Usage;
  receipt: Receipt;
  isUnpriced?: boolean;
}

/** Runs in the transaction of the task's charge, which the ledger makes only once. */
export async function acceptTask(tx: Transaction, id: string, acceptance: Acceptance): Promise<void> {
  const { report, answer, event, terms, usage, receipt, isUnpriced } = acceptance;
  await noteEvent(tx, id, { event, quota: receipt.quota });
  // A task that was given up on while its instance seemed dead is open again, because it is now paid for.
  const poll = { dueAt: new Date(Date.now() + (event === 'accepted' ? settings().taskPollMs : 0)), failures: 0 };
  const { parentId, rootId } = await tx.task.update({
    where: { id },
    select: { parentId: true, rootId: true },
    data: {
      status: 'queued',
      vendorTaskId: report.vendorTaskId,
      vendorReply: redact(answer.body, answer.secret),
      model: terms.model,
      size: usage.size,
      seconds: usage.seconds,
      priceTerms: jsonColumn(terms),
      usage: jsonColumn(usage),
      upfrontReceipt: jsonColumn(receipt),
      upfrontQuota: receipt.quota,
      quota: receipt.quota,
      attention: isUnpriced ? 'unpriced_result' : null,
      failCode: null,
      failReason: null,
      finishedAt: null,
      updatedAt: new Date(),
      poll: { upsert: { create: poll, update: poll } },
    },
  });
  if (parentId) await tx.task.updateMany({ where: { id: rootId }, data: { familySize: { increment: 1 } } });
}

/** Charges for a task that the vendor turns out to have accepted, after its call had ended and its hold was released. */
export async function recoverTask(task: Task, sighting: Sighting, costRatio: string | undefined): Promise<void> {
  const terms = priceTermsSchema.parse(task.priceTerms);
  const usage = usageSchema.parse(task.usage);
  const receipt = priceCall(terms, usage, 'estimated');
  const cost = costRatio === undefined ? undefined : costQuota(terms, usage, costRatio);
  const { id, requestId, userId, keyId, channelId } = task;
  await db().$transaction(async (tx) => {
    if ((await lockWithRoot(tx, task)) !== 'submitting') return;
    const isNew = await charge(
      tx,
      { ref: requestId, userId, keyId },
      {
        id: requestId,
        created_at: task.createdAt.toISOString(),
        user_id: userId,
        key_id: keyId,
        group: task.group,
        channel_id: channelId,
        model: task.model,
        path: '',
        streamed: false,
        outcome: 'success',
        http_status: 0,
        quota: receipt.quota,
        cost_quota: cost,
        duration_ms: 0,
        address: '',
        usage,
        receipt,
        attempts: [{ channelId, channelKeyId: task.channelKeyId, durationMs: 0 }],
      },
    );
    if (!isNew) return;
    // The ledger replaces the row of an interrupted call. One that ended with an error keeps its attempts.
    await tx.requestLog.updateMany({
      where: { id: requestId, outcome: 'failed' },
      data: {
        outcome: 'success',
        quota: receipt.quota,
        costQuota: cost,
        usage: jsonColumn(usage),
        receipt: jsonColumn(receipt),
      },
    });
    await acceptTask(tx, id, { ...sighting, event: 'recovered', terms, usage, receipt });
  });
}
