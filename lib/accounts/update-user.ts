import { assertMayGrant, lockRolesForChange, userInReach } from '@/lib/accounts/authority';
import { userView } from '@/lib/accounts/find-user';
import type { UserChanges } from '@/lib/accounts/schemas';
import { type Author, audit } from '@/lib/audit/audit';
import { changedFields } from '@/lib/audit/changed-fields';
import { ROLE } from '@/lib/auth/roles';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { STATUS } from '@/lib/status';

/** Writes only the fields that were sent, so it can never put back an old balance. */
export function updateUser(author: Author, id: number, changes: UserChanges) {
  return db().$transaction(async (tx) => {
    const { role, status, group } = changes;
    if (role !== undefined || status !== undefined) await lockRolesForChange(tx);
    const { user, authorRole } = await userInReach(tx, author, id);
    if (role !== undefined && role > user.role) assertMayGrant(authorRole, role);

    const fields = { ...changes, group: group === '' ? DEFAULT_GROUP : group };
    // Enabling the user again must not revive their old sessions.
    const sessionVersion = status === STATUS.disabled ? { increment: 1 } : undefined;
    const updated = await tx.user.update({ where: { id }, data: { ...fields, sessionVersion } });
    if (
      user.role === ROLE.root &&
      (await tx.user.count({ where: { role: ROLE.root, status: STATUS.enabled } })) === 0
    ) {
      throw new ApiError('conflict', 'The last root user cannot be disabled or given a lower role.');
    }

    const changed = changedFields(user, updated, Object.keys(changes));
    if (changed) await audit(tx, author, 'user.update', id, changed);
    return userView(updated);
  });
}
