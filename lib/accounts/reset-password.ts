import { newUserSchema } from '@/lib/accounts/schemas';
import { audit, COMMAND_LINE } from '@/lib/audit/audit';
import { hashPassword } from '@/lib/auth/password';
import { db } from '@/lib/db/client';
import { hashToken } from '@/lib/secrets';
import { SetupError } from '@/lib/settings';
import { STATUS } from '@/lib/status';

/** For whoever can reach the database but not sign in. Ends the user's sessions and lifts a sign-in lockout. */
export async function resetPasswordOf(username: string, password: string): Promise<{ isDisabled: boolean }> {
  const problem = newUserSchema.shape.password.safeParse(password).error?.issues[0];
  if (problem) throw new SetupError(`This password cannot be used. ${problem.message}.`);
  const user = await db().user.findUnique({ where: { username } });
  if (!user) throw new SetupError(`There is no user named ${JSON.stringify(username)}.`);

  const data = { passwordHash: await hashPassword(password), sessionVersion: { increment: 1 } };
  await db().$transaction(async (tx) => {
    await tx.user.update({ where: { id: user.id }, data });
    await tx.$executeRaw`DELETE FROM rate_limits WHERE key LIKE ${`sign-in.%:${hashToken(username)}%`}`;
    await audit(tx, COMMAND_LINE, 'user.update', user.id, { password: 'reset' });
  });
  return { isDisabled: user.status !== STATUS.enabled };
}
