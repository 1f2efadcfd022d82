import { userInReach } from '@/lib/accounts/authority';
import { keyColumns, keyView } from '@/lib/accounts/key-row';
import type { KeyChanges } from '@/lib/accounts/key-schemas';
import { type Author, audit } from '@/lib/audit/audit';
import { changedFields } from '@/lib/audit/changed-fields';
import { db, type Transaction } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';

/** With `userId`, anyone else's key is not found. */
interface WhichKey {
  id: number;
  userId?: number;
}

async function lockKey(tx: Transaction, author: Author, where: WhichKey) {
  const found = await tx.apiKey.findUnique({ where, select: { userId: true } });
  if (!found) throw new ApiError('not_found', `There is no key ${where.id}.`);
  await userInReach(tx, author, found.userId);
  await tx.$executeRaw`SELECT FROM api_keys WHERE id = ${where.id} FOR NO KEY UPDATE`;
  return tx.apiKey.findUniqueOrThrow({ where });
}

export function updateKey(author: Author, where: WhichKey, changes: KeyChanges) {
  return db().$transaction(async (tx) => {
    const before = await lockKey(tx, author, where);
    if (before.revokedAt) throw new ApiError('conflict', 'A revoked key cannot be changed.');
    const after = keyView(await tx.apiKey.update({ where, data: keyColumns(changes) }));
    const changed = changedFields(keyView(before), after, Object.keys(changes));
    if (changed) await audit(tx, author, 'key.update', where.id, changed);
    return after;
  });
}

/** Final. Calls that are already under way finish and are charged. */
export function revokeKey(author: Author, where: WhichKey) {
  return db().$transaction(async (tx) => {
    const key = await lockKey(tx, author, where);
    if (key.revokedAt) return keyView(key);
    await audit(tx, author, 'key.revoke', key.id, { name: key.name, userId: key.userId });
    return keyView(await tx.apiKey.update({ where, data: { revokedAt: new Date() } }));
  });
}
