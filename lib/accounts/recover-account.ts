import { resetPassword } from '@/lib/accounts/passwords';
import { passwordResetSchema } from '@/lib/accounts/schemas';
import { COMMAND_LINE } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { hashToken } from '@/lib/secrets';
import { SetupError } from '@/lib/settings';
import { STATUS } from '@/lib/status';

/** For whoever can reach the database but not sign in. Also lifts the lockout that their guesses may have earned. */
export async function recoverAccount(username: string, password: string): Promise<{ isDisabled: boolean }> {
  const problem = passwordResetSchema.safeParse({ password }).error?.issues[0];
  if (problem) throw new SetupError(`This password cannot be used. ${problem.message}.`);
  const user = await db().user.findUnique({ where: { username } });
  if (!user) throw new SetupError(`There is no user named ${JSON.stringify(username)}.`);

  await resetPassword(COMMAND_LINE, user.id, password);
  await db().$executeRaw`DELETE FROM rate_limits WHERE key LIKE ${`sign-in.%:${hashToken(username)}%`}`;
  return { isDisabled: user.status !== STATUS.enabled };
}
