import { z } from 'zod';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { receiptSchema } from '@/lib/pricing/stored';
import { listRequests, ownView } from '@/lib/request-logs/list';
import { channelNames } from '@/lib/request-logs/names';

const attemptsSchema = z.array(
  z.object({
    channelId: z.number(),
    channelKeyId: z.number(),
    durationMs: z.number(),
    verdict: z.string().optional(),
    status: z.number().optional(),
    error: z.string().optional(),
  }),
);

async function readRequest(id: string, userId: number | undefined) {
  const stored = await db().requestLog.findFirst({ where: { id, userId }, select: { receipt: true, attempts: true } });
  const [row] = stored ? (await listRequests({ q: id, limit: 1 })).items : [];
  if (!stored || !row) throw new ApiError('not_found', 'No logged request has this id.');
  const [entries, task] = await Promise.all([
    db().ledgerEntry.findMany({
      where: { ref: id },
      select: { id: true, createdAt: true, kind: true, quotaDelta: true, heldDelta: true, balanceAfter: true },
      orderBy: { id: 'asc' },
    }),
    db().task.findUnique({ where: { requestId: id }, select: { id: true } }),
  ]);
  const billing = { receipt: receiptSchema.nullable().parse(stored.receipt), entries, taskId: task?.id ?? null };
  return { row, billing, attempts: attemptsSchema.parse(stored.attempts) };
}

/** A request with its receipt, its ledger entries and each attempt at a vendor. */
export async function requestDetail(id: string) {
  const { row, billing, attempts } = await readRequest(id, undefined);
  const [channels, keys] = await Promise.all([
    channelNames(attempts.map((attempt) => attempt.channelId)),
    db().channelKey.findMany({
      where: { id: { in: attempts.map((attempt) => attempt.channelKeyId) } },
      select: { id: true, hint: true },
    }),
  ]);
  return {
    ...row,
    ...billing,
    attempts: attempts.map((attempt) => ({
      ...attempt,
      ok: attempt.verdict === undefined && attempt.error === undefined,
      channelName: channels.get(attempt.channelId) ?? null,
      channelKeyHint: keys.find((key) => key.id === attempt.channelKeyId)?.hint ?? null,
    })),
  };
}

export async function ownRequestDetail(userId: number, id: string) {
  const { row, billing, attempts } = await readRequest(id, userId);
  return {
    ...ownView(row),
    ...billing,
    attempts: attempts.map(({ durationMs, verdict, error }) => ({
      durationMs,
      ok: verdict === undefined && error === undefined,
    })),
  };
}
