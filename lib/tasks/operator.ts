import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { db, type Transaction } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { changeTasksIn } from '@/lib/tasks/change-tasks';
import { poll } from '@/lib/tasks/polling/poll';
import { saveFindings } from '@/lib/tasks/polling/poller';
import { claimTask } from '@/lib/tasks/polling/schedule';
import { afterFailure } from '@/lib/tasks/state-machine';

async function existingTask(tx: Transaction, id: string) {
  const task = await tx.task.findUnique({ where: { id }, select: { status: true, requestId: true, attention: true } });
  if (!task) throw new ApiError('not_found', 'There is no such task.');
  return task;
}

/** Polls at once. `problem` says why the vendor told us nothing, if it did not. */
export async function pollNow(id: string): Promise<{ status: string; problem: string | null }> {
  const due = await claimTask(id);
  const finding = due && (await poll(due));
  if (finding) await saveFindings([finding]);
  return { status: (await existingTask(db(), id)).status, problem: finding?.problem ?? null };
}

/** The owner sees the reason as the task's failure message. */
export function failAndRefund(id: string, reason: string, actor: Actor): Promise<{ refundedQuota: number }> {
  return db().$transaction(async (tx) => {
    const { requestId } = await existingTask(tx, id);
    if (await tx.hold.findUnique({ where: { ref: requestId } })) {
      throw new ApiError('conflict', 'The task is still being submitted. Try again in a moment.');
    }
    let refundedQuota = 0;
    const changed = await changeTasksIn(
      tx,
      new Map([
        [
          id,
          (task) => {
            refundedQuota = task.quota;
            return afterFailure(task, 'operator', reason);
          },
        ],
      ]),
    );
    if (changed === 0) throw new ApiError('conflict', 'The task has already ended.');
    await audit(tx, actor, 'task.fail', id, { reason, refundedQuota });
    return { refundedQuota };
  });
}

export function dismissAttention(id: string, actor: Actor): Promise<void> {
  return db().$transaction(async (tx) => {
    const { attention } = await existingTask(tx, id);
    if (!attention) return;
    await tx.task.updateMany({ where: { id }, data: { attention: null } });
    await audit(tx, actor, 'task.dismiss', id, { attention });
  });
}
