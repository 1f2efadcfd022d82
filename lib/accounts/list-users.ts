import { z } from 'zod';
import { userView } from '@/lib/accounts/find-user';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { containing } from '@/lib/db/search';
import { isStorable } from '@/lib/db/storable';
import { invalidField } from '@/lib/errors';
import { pageOf, pageQuery, rowId, searchText } from '@/lib/http/schemas';

const code = z.coerce.number().int().min(0).max(100).optional();

export const userQuery = pageQuery.extend({
  q: searchText.describe('An id, or part of a username, display name or email address'),
  group: z.string().max(200).optional(),
  role: code,
  status: code,
  // The figures have no index on purpose: every call would have to update it.
  sort: z.enum(['id', 'username', 'quota', 'usedQuota', 'requestCount']).optional(),
  order: z.enum(['asc', 'desc']).default('desc'),
});

type UserQuery = z.output<typeof userQuery>;
type Sort = NonNullable<UserQuery['sort']>;

/** A cursor is `<id>:<sorted value>` of the last row shown. */
function afterCursor(cursor: string, sort: Sort, order: UserQuery['order']): Prisma.UserWhereInput {
  const [, idText, text = ''] = /^(\d+):(.+)$/s.exec(cursor) ?? [];
  const id = rowId.safeParse(idText).data;
  const isValue = sort === 'username' ? isStorable(text) : /^-?\d{1,16}$/.test(text);
  if (!id || !isValue) throw invalidField('cursor', 'Not a cursor of this list');
  const [beyond, from] = order === 'asc' ? ['gt', 'gte'] : ['lt', 'lte'];
  if (sort === 'id') return { id: { [beyond]: id } };
  const value = sort === 'username' ? text : BigInt(text);
  return { [sort]: { [from]: value }, OR: [{ [sort]: { [beyond]: value } }, { id: { [beyond]: id } }] };
}

/** Newest first by default, and then a search puts the user with that very name or id on top. */
export async function listUsers({ q, sort: chosenSort, order, cursor, limit, ...equal }: UserQuery) {
  const sort = chosenSort ?? 'id';
  const conditions: Prisma.UserWhereInput[] = cursor ? [equal, afterCursor(cursor, sort, order)] : [equal];
  let pinned: Prisma.UserWhereInput | undefined;
  if (q) {
    const id = /^#?\d+$/.test(q) ? rowId.safeParse(q.replace('#', '')).data : undefined;
    const exact = { OR: id ? [{ id }, { username: q }] : [{ username: q }] };
    const text = containing(q);
    conditions.push({ OR: [exact, { username: text }, { displayName: text }, { email: text }] });
    if (!chosenSort) conditions.push({ NOT: exact });
    if (!chosenSort && !cursor) pinned = { ...equal, ...exact };
  }

  const first = pinned ? await db().user.findMany({ where: pinned }) : [];
  const room = Math.max(1, limit - first.length);
  const orderBy = sort === 'id' ? [{ id: order }] : [{ [sort]: order }, { id: order }];
  const rows = await db().user.findMany({ where: { AND: conditions }, orderBy, take: room + 1 });
  const { items, nextCursor } = pageOf(rows, room, (last) => `${last.id}:${last[sort]}`);
  return { items: [...first, ...items].map(userView), nextCursor };
}
