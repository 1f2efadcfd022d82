import { db } from '@/lib/db/client';
import type { RedemptionBatch } from '@/lib/db/generated/client';
import { containing } from '@/lib/db/search';
import { pageOf } from '@/lib/http/schemas';
import { findBatch } from '@/lib/redemptions/batches';
import { storedCode } from '@/lib/redemptions/code';
import type { BatchQuery } from '@/lib/redemptions/schemas';

export const hasExpired = ({ expiresAt }: RedemptionBatch) => expiresAt !== null && expiresAt.getTime() <= Date.now();

/** Newest first. `open` counts the codes that can still be redeemed. */
export async function listBatches({ q, cursor, limit }: BatchQuery) {
  const OR = q ? [{ name: containing(q) }, { codes: { some: { hint: storedCode(q).hint } } }] : undefined;
  const batches = await db().redemptionBatch.findMany({
    where: { OR, id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  const tallies = await db().redemptionCode.groupBy({
    by: 'batchId',
    where: { batchId: { in: batches.map(({ id }) => id) } },
    _count: { id: true, redeemedAt: true, revokedAt: true },
  });
  const counted = batches.map((batch) => {
    const tally = tallies.find(({ batchId }) => batchId === batch.id)?._count;
    const { id: count = 0, redeemedAt: redeemed = 0, revokedAt: revoked = 0 } = tally ?? {};
    return { ...batch, count, redeemed, revoked, open: hasExpired(batch) ? 0 : count - redeemed - revoked };
  });
  return pageOf(counted, limit, (last) => String(last.id));
}

/** In the order in which they were handed out. `q` picks a code by its last characters. */
export async function listCodes(batchId: number, { q, cursor, limit }: BatchQuery) {
  const unusedState = hasExpired(await findBatch(batchId)) ? ('expired' as const) : ('open' as const);
  const rows = await db().redemptionCode.findMany({
    where: { batchId, id: { gt: cursor }, hint: q ? storedCode(q).hint : undefined },
    select: {
      id: true,
      hint: true,
      redeemedAt: true,
      revokedAt: true,
      redeemedBy: { select: { id: true, username: true } },
    },
    orderBy: { id: 'asc' },
    take: limit + 1,
  });
  const codes = rows.map((code) => ({
    ...code,
    state: code.redeemedAt ? ('redeemed' as const) : code.revokedAt ? ('revoked' as const) : unusedState,
  }));
  return pageOf(codes, limit, (last) => String(last.id));
}
