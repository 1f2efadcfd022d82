import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { refuseWhenSpent, sharedLimiter } from '@/lib/db/rate-limits';
import { ApiError } from '@/lib/errors';
import { credit } from '@/lib/ledger/funds';
import { storedCode } from '@/lib/redemptions/code';
import { hasExpired } from '@/lib/redemptions/list';

const guessesByUser = sharedLimiter('redeem', 10, 15 * 60);

/** Credits a code to the user, and gives its quota. */
export async function redeem(user: Pick<Actor, 'id' | 'username'>, typed: string): Promise<number> {
  const { codeHash, hint } = storedCode(typed);
  // Counted first and given back for a real code, so that parallel guesses cannot outrun the limit.
  await guessesByUser().consume(user.id).catch(refuseWhenSpent);
  const code = await db().redemptionCode.findUnique({ where: { codeHash }, include: { batch: true } });
  if (!code) throw new ApiError('not_found', 'There is no such code. Check it for a typing mistake.');
  await guessesByUser().reward(user.id);

  const { id, batch } = code;
  if (!code.redeemedAt && hasExpired(batch)) throw new ApiError('conflict', 'This code has expired.');
  const quota = Number(batch.quota);
  return db().$transaction(async (tx) => {
    const claimed = await tx.redemptionCode.updateMany({
      where: { id, redeemedAt: null, revokedAt: null },
      data: { redeemedAt: new Date(), redeemedById: user.id },
    });
    if (claimed.count === 0) {
      const { revokedAt } = await tx.redemptionCode.findUniqueOrThrow({ where: { id } });
      throw new ApiError('conflict', revokedAt ? 'This code was revoked.' : 'This code has already been redeemed.');
    }
    await credit(tx, { ref: `redemption:${id}`, userId: user.id, quota, note: `Redeemed code …${hint}` });
    await audit(tx, user, 'redemption.redeem', batch.id, { codeId: id, quota });
    return quota;
  });
}
