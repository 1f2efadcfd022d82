import { findUser } from '@/lib/accounts/find-user';
import type { NewKey } from '@/lib/accounts/schemas';
import { type Author, audit } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { hashToken, hintOf, randomToken } from '@/lib/secrets';

/** The only time that the key itself is seen. */
export async function createKey(author: Author, userId: number, { quota, ...fields }: NewKey) {
  await findUser(userId);
  const key = `sk-${randomToken(48)}`;
  return db().$transaction(async (tx) => {
    const { id } = await tx.apiKey.create({
      data: { ...fields, userId, quotaLimit: quota, keyHash: hashToken(key), hint: hintOf(key) },
    });
    await audit(tx, author, 'key.create', id, { ...fields, userId, quota });
    return { id, key };
  });
}
