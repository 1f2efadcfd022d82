import { noSuchUser } from '@/lib/accounts/find-user';
import type { Author } from '@/lib/audit/audit';
import { ROLE } from '@/lib/auth/roles';
import type { Transaction } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { STATUS } from '@/lib/status';

/**
 * The role rules. Whoever relies on a role holds one advisory lock shared, and whoever changes a role or a status
 * holds it alone, so nothing checked here can change before the commit. Calls never wait for this lock.
 */
export async function lockRolesForChange(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('tollgate.roles'))`;
}

/** The author's role as it is now. The gateway itself outranks everyone. */
export async function roleOf(tx: Transaction, author: Author): Promise<number> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtext('tollgate.roles'))`;
  if (author.id === null) return Number.POSITIVE_INFINITY;
  const user = await tx.user.findUnique({ where: { id: author.id, status: STATUS.enabled }, select: { role: true } });
  if (!user) throw new ApiError('account_disabled', 'This account is disabled.');
  return user.role;
}

/** The user that the author is about to act on: themselves or, for an operator, anyone who is not above them. */
export async function userInReach(tx: Transaction, author: Author, userId: number) {
  const authorRole = await roleOf(tx, author);
  const user = await tx.user.findUnique({ where: { id: userId } });
  if (!user) throw noSuchUser(userId);
  if (user.role > authorRole || (authorRole < ROLE.admin && userId !== author.id)) {
    throw new ApiError('forbidden', 'You cannot act on a user whose role is above your own.');
  }
  return { user, authorRole };
}

export function assertMayGrant(authorRole: number, role: number): void {
  if (role < authorRole) return;
  const message = 'You can only give a role that is below your own';
  throw new ApiError('forbidden', `${message}.`, { issues: [{ path: 'role', message }] });
}
