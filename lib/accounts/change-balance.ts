import { userInReach } from '@/lib/accounts/authority';
import type { BalanceChange } from '@/lib/accounts/schemas';
import { type Author, audit } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { credit, debit } from '@/lib/ledger/funds';

/** A repeat gives the first answer again, with `repeated` set. */
export function changeBalance(author: Author, userId: number, { kind, quota, reason, idempotencyKey }: BalanceChange) {
  const ref = `manual:${userId}:${idempotencyKey}`;
  return db().$transaction(async (tx) => {
    await userInReach(tx, author, userId);
    const isNew = await { credit, debit }[kind](tx, { ref, userId, quota, note: reason });
    // The move has locked the user's row, so this sees every other use of the key.
    const [entry, other] = await tx.ledgerEntry.findMany({ where: { ref } });
    if (!entry || other || entry.quotaDelta !== BigInt(kind === 'credit' ? quota : -quota)) {
      throw new ApiError('conflict', 'This change was already made with another amount. Check the ledger.');
    }
    if (isNew) await audit(tx, author, `user.${kind}`, userId, { quota, reason });
    return { entryId: entry.id, balanceAfter: entry.balanceAfter, repeated: !isNew };
  });
}
