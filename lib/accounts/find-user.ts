import { db } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';
import { ApiError } from '@/lib/errors';

export const noSuchUser = (id: number) => new ApiError('not_found', `There is no user ${id}.`);

/** A user without their secrets. */
export function userView({ passwordHash, accessTokenHash, sessionVersion, ...user }: User) {
  return { ...user, hasAccessToken: accessTokenHash !== null };
}

export async function findUser(id: number) {
  const user = await db().user.findUnique({ where: { id } });
  if (!user) throw noSuchUser(id);
  return userView(user);
}
