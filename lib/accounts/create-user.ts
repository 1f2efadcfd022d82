import { assertMayGrant, roleOf } from '@/lib/accounts/authority';
import type { NewUser, SignUp } from '@/lib/accounts/schemas';
import { type Author, audit, SYSTEM } from '@/lib/audit/audit';
import { hashPassword } from '@/lib/auth/password';
import { ROLE } from '@/lib/auth/roles';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { isUniqueViolation } from '@/lib/db/errors';
import { refuseWhenSpent, sharedLimiter } from '@/lib/db/rate-limits';
import { ApiError } from '@/lib/errors';
import { credit } from '@/lib/ledger/funds';
import { options } from '@/lib/options/options';

export async function createUser(
  author: Author,
  { password, quota, ...profile }: NewUser,
  action: 'user.create' | 'user.signUp' = 'user.create',
): Promise<{ id: number }> {
  const data = { ...profile, group: profile.group || DEFAULT_GROUP, passwordHash: await hashPassword(password) };
  try {
    return await db().$transaction(async (tx) => {
      assertMayGrant(await roleOf(tx, author), profile.role ?? ROLE.user);
      const { id } = await tx.user.create({ data });
      if (quota) await credit(tx, { ref: `opening:${id}`, userId: id, quota, note: 'Opening balance' });
      await audit(tx, author, action, id, { ...profile, quota });
      return { id };
    });
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    const message = `The name ${profile.username} is taken`;
    throw new ApiError('conflict', message, { issues: [{ path: 'username', message }] });
  }
}

const signUpsByAddress = sharedLimiter('sign-up', 20, 3600);

/** A stranger's own new account: the lowest role, the default group and no balance. */
export async function signUp(fields: SignUp, address: string): Promise<{ id: number }> {
  if (!(await options()).signUpEnabled) throw new ApiError('forbidden', 'Sign-up is turned off.');
  await signUpsByAddress().consume(address).catch(refuseWhenSpent);
  return createUser(SYSTEM, fields, 'user.signUp');
}
