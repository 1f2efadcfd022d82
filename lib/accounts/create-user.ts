import type { NewUser } from '@/lib/accounts/schemas';
import { type Author, audit } from '@/lib/audit/audit';
import { hashPassword } from '@/lib/auth/password';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { isUniqueViolation } from '@/lib/db/errors';
import { ApiError } from '@/lib/errors';
import { credit } from '@/lib/ledger/funds';

export async function createUser(author: Author, { password, quota, ...profile }: NewUser): Promise<{ id: number }> {
  const data = { ...profile, group: profile.group || DEFAULT_GROUP, passwordHash: await hashPassword(password) };
  try {
    return await db().$transaction(async (tx) => {
      const { id } = await tx.user.create({ data });
      if (quota) await credit(tx, { ref: `opening:${id}`, userId: id, quota, note: 'Opening balance' });
      await audit(tx, author, 'user.create', id, { ...profile, quota });
      return { id };
    });
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    const message = `The name ${profile.username} is taken`;
    throw new ApiError('conflict', message, { issues: [{ path: 'username', message }] });
  }
}
