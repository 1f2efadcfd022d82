import { userInReach } from '@/lib/accounts/authority';
import type { PasswordChange } from '@/lib/accounts/schemas';
import { type Author, audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { hashPassword, verifyPassword } from '@/lib/auth/password';
import { db } from '@/lib/db/client';
import { refuseWhenSpent, sharedLimiter } from '@/lib/db/rate-limits';
import { invalidField } from '@/lib/errors';

const guessesByUser = sharedLimiter('password-change', 10, 15 * 60);

const storing = async (password: string) => ({
  passwordHash: await hashPassword(password),
  sessionVersion: { increment: 1 },
});

/** Takes an account back: ends its sessions, and revokes the access token that an intruder may have made. */
export async function resetPassword(author: Author, id: number, password: string): Promise<void> {
  const data = { ...(await storing(password)), accessTokenHash: null };
  await db().$transaction(async (tx) => {
    await userInReach(tx, author, id);
    await tx.user.update({ where: { id }, data });
    await audit(tx, author, 'user.resetPassword', id);
  });
}

/** Ends every session of the user, the present one too. */
export async function changePassword(actor: Actor, { currentPassword, password }: PasswordChange): Promise<void> {
  const { id } = actor;
  const wrongPassword = () => invalidField('currentPassword', 'This is not your current password');
  await guessesByUser().consume(id).catch(refuseWhenSpent);
  const { passwordHash } = await db().user.findUniqueOrThrow({ where: { id } });
  if (!(await verifyPassword(currentPassword, passwordHash))) throw wrongPassword();
  await guessesByUser().delete(id);

  const data = await storing(password);
  await db().$transaction(async (tx) => {
    // An operator's reset in the meantime wins.
    const { count } = await tx.user.updateMany({ where: { id, passwordHash }, data });
    if (count === 0) throw wrongPassword();
    await audit(tx, actor, 'user.changePassword', id);
  });
}
