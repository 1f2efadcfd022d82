import { keyView } from '@/lib/accounts/key-row';
import type { KeyQuery, KeyState } from '@/lib/accounts/key-schemas';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { containing } from '@/lib/db/search';
import { pageOf } from '@/lib/http/schemas';
import { STATUS } from '@/lib/status';

function inState(state: KeyState | undefined, now: Date): Prisma.ApiKeyWhereInput {
  const { quotaLimit } = db().apiKey.fields;
  const enabled = { revokedAt: null, status: STATUS.enabled };
  const current = { ...enabled, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] };
  const conditions = {
    revoked: { revokedAt: { not: null } },
    disabled: { revokedAt: null, status: { not: STATUS.enabled } },
    expired: { ...enabled, expiresAt: { lte: now } },
    exhausted: { ...current, usedQuota: { gte: quotaLimit } },
    active: { ...current, AND: { OR: [{ quotaLimit: null }, { usedQuota: { lt: quotaLimit } }] } },
  };
  return state ? conditions[state] : { revokedAt: null };
}

/** Newest first. */
export async function listKeys({ q, state, userId, cursor, limit }: KeyQuery) {
  const now = new Date();
  const matching = q ? { OR: [{ name: containing(q) }, { hint: containing(q) }] } : {};
  const rows = await db().apiKey.findMany({
    where: { userId, id: { lt: cursor }, AND: [inState(state, now), matching] },
    include: { user: { select: { username: true, role: true } } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  const keys = rows.map(({ user, ...key }) => ({ ...keyView(key, now), user }));
  return pageOf(keys, limit, (last) => String(last.id));
}
