import { type Author, audit } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { newCode, storedCode } from '@/lib/redemptions/code';
import type { NewBatch } from '@/lib/redemptions/schemas';

/** The only time that the codes themselves are seen. */
export function createBatch(author: Author, { count, ...batch }: NewBatch) {
  const codes = Array.from({ length: count }, newCode);
  return db().$transaction(async (tx) => {
    const { id } = await tx.redemptionBatch.create({
      data: { ...batch, codes: { createMany: { data: codes.map(storedCode) } } },
    });
    await audit(tx, author, 'redemption.create', id, { ...batch, count });
    return { id, codes };
  });
}

export async function findBatch(id: number) {
  const batch = await db().redemptionBatch.findUnique({ where: { id } });
  if (!batch) throw new ApiError('not_found', `There is no batch ${id}.`);
  return batch;
}

/** Revokes a batch's unused codes, or one of them. What has been redeemed stays credited. */
export async function revokeCodes(author: Author, batchId: number, codeId?: number): Promise<{ revoked: number }> {
  const { name } = await findBatch(batchId);
  return db().$transaction(async (tx) => {
    const { count: revoked } = await tx.redemptionCode.updateMany({
      where: { batchId, id: codeId, redeemedAt: null, revokedAt: null },
      data: { revokedAt: new Date() },
    });
    if (revoked > 0) await audit(tx, author, 'redemption.revoke', batchId, { name, codeId, revoked });
    else if (codeId) {
      const code = await tx.redemptionCode.findUnique({ where: { batchId, id: codeId } });
      if (!code) throw new ApiError('not_found', `There is no code ${codeId} in this batch.`);
      if (code.redeemedAt) throw new ApiError('conflict', 'This code has already been redeemed.');
    }
    return { revoked };
  });
}
