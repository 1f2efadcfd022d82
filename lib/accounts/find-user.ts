import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';

export async function findUser(id: number) {
  const omit = { passwordHash: true, accessTokenHash: true, sessionVersion: true } as const;
  const user = await db().user.findUnique({ where: { id }, omit });
  if (!user) throw new ApiError('not_found', `There is no user ${id}.`);
  return user;
}
