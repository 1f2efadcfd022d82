import { db } from '@/lib/db/client';
import type { Task } from '@/lib/db/generated/client';
import { charge } from '@/lib/ledger/calls';
import { costQuota, priceCall } from '@/lib/pricing/price-call';
import { priceTermsSchema, usageSchema } from '@/lib/pricing/stored';
import { acceptTask, lockWithRoot } from '@/lib/tasks/acceptance';
import { jsonColumn } from '@/lib/tasks/stored';
import type { Sighting } from '@/lib/tasks/vendor';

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
