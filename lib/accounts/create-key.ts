import { userInReach } from '@/lib/accounts/authority';
import { keyColumns } from '@/lib/accounts/key-row';
import type { NewKey } from '@/lib/accounts/key-schemas';
import { type Author, audit } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { hashToken, hintOf, randomToken } from '@/lib/secrets';

/** The only time that the key itself is seen. */
export function createKey(author: Author, userId: number, fields: NewKey) {
  const key = `sk-${randomToken(48)}`;
  return db().$transaction(async (tx) => {
    await userInReach(tx, author, userId);
    const { id } = await tx.apiKey.create({
      data: { ...keyColumns(fields), name: fields.name, userId, keyHash: hashToken(key), hint: hintOf(key) },
    });
    await audit(tx, author, 'key.create', id, { ...fields, userId });
    return { id, key };
  });
}
