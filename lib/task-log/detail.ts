import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { priceBook } from '@/lib/price-book/price-book';
import { receiptSchema } from '@/lib/pricing/stored';
import { withNames } from '@/lib/request-logs/names';
import { operatorRow, ownRow } from '@/lib/task-log/list';
import { sequelOf } from '@/lib/task-log/sequel';
import { timelineSchema } from '@/lib/tasks/model';
import { resultOf } from '@/lib/tasks/stored';

export const noSuchTask = () => new ApiError('not_found', 'There is no such task.');

async function readTask(id: string, userId: number | undefined) {
  const [task] = await withNames(await db().task.findMany({ where: { id, userId } }));
  if (!task) throw noSuchTask();
  const { videos = [], elements = [], voices = [] } = resultOf(task);
  const shared = {
    parameters: task.parameters as unknown,
    timeline: timelineSchema.parse(task.timeline),
    upfrontReceipt: receiptSchema.nullable().parse(task.upfrontReceipt),
    finalReceipt: receiptSchema.nullable().parse(task.finalReceipt),
    /** Of the videos, elements or voices that it made. */
    resultIds: [...videos, ...elements, ...voices].flatMap((made) => made.id ?? []),
    resultExpiresAt: task.resultExpiresAt,
    deadlineAt: task.deadlineAt,
    callbackUrl: task.callbackUrl,
    sequel: sequelOf(task, await priceBook()),
  };
  return { task, shared };
}

/** A task with its receipts, its timeline, and what passed between Tollgate and the vendor. */
export async function taskDetail(id: string) {
  const { task, shared } = await readTask(id, undefined);
  const key = await db().channelKey.findUnique({ where: { id: task.channelKeyId }, select: { hint: true } });
  return {
    ...operatorRow(task),
    ...shared,
    channelKeyHint: key?.hint ?? null,
    vendorUnits: task.vendorUnits?.toFixed() ?? null,
    vendorRequest: task.vendorRequest as unknown,
    vendorReply: task.vendorReply as unknown,
  };
}

export async function ownTaskDetail(userId: number, id: string) {
  const { task, shared } = await readTask(id, userId);
  // A failed poll's text can name the channel's address.
  return { ...ownRow(task), ...shared, timeline: shared.timeline.filter(({ event }) => event !== 'poll_failed') };
}
