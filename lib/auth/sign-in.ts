import type { Credentials } from '@/lib/auth/credentials';
import { verifyPassword } from '@/lib/auth/password';
import type { SessionClaims } from '@/lib/auth/session-cookie';
import { db } from '@/lib/db/client';
import { refuseWhenSpent, sharedLimiter } from '@/lib/db/rate-limits';
import { isStorable } from '@/lib/db/storable';
import { ApiError } from '@/lib/errors';
import { hashToken } from '@/lib/secrets';
import { STATUS } from '@/lib/status';

const WINDOW_SECONDS = 15 * 60;
const byAccountAndAddress = sharedLimiter('sign-in.pair', 10, WINDOW_SECONDS);
const byAddress = sharedLimiter('sign-in.address', 100, WINDOW_SECONDS);
const byAccount = sharedLimiter('sign-in.account', 100, WINDOW_SECONDS);

/**
 * Checks a password. Each attempt is counted first and given back if right, so parallel guesses cannot outrun the
 * limit. The narrowest limit comes first, so one address cannot lock an account's owner out.
 */
export async function checkCredentials({ username, password }: Credentials, address: string): Promise<SessionClaims> {
  const account = hashToken(username);
  const pair = `${account} ${address}`;
  await byAccountAndAddress().consume(pair).catch(refuseWhenSpent);
  await byAddress().consume(address).catch(refuseWhenSpent);
  await byAccount().consume(account).catch(refuseWhenSpent);

  const user = isStorable(username) ? await db().user.findUnique({ where: { username } }) : null;
  const isRight = await verifyPassword(password, user?.passwordHash);
  if (!user || !isRight) throw new ApiError('unauthenticated', 'Wrong username or password.');
  await Promise.all([byAccountAndAddress().delete(pair), byAddress().reward(address), byAccount().reward(account)]);
  if (user.status !== STATUS.enabled) throw new ApiError('account_disabled', 'This account is disabled.');

  await db().user.update({ where: { id: user.id }, data: { lastLoginAt: new Date(), lastLoginIp: address } });
  return { userId: user.id, sessionVersion: user.sessionVersion };
}
