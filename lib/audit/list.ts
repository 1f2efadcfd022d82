import { z } from 'zod';
import { db } from '@/lib/db/client';
import { pageOf, pageQuery, rowId, serialCursor } from '@/lib/http/schemas';
import { timeRangeQuery } from '@/lib/http/time-range';

export const auditQuery = timeRangeQuery.extend({
  actorId: rowId.optional(),
  targetType: z.string().max(100).optional(),
  targetId: z.string().max(300).optional(),
  limit: pageQuery.shape.limit,
  cursor: serialCursor.optional(),
});

/** Newest first. */
export async function listAuditLog({ from, to, cursor, limit, ...equal }: z.infer<typeof auditQuery>) {
  const rows = await db().auditLog.findMany({
    where: { ...equal, id: { lt: cursor }, createdAt: { gte: from, lt: to } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  // Prisma's recursive JSON type is more than a route's type can carry.
  const entries = rows.map((row): Omit<typeof row, 'detail'> & { detail: unknown } => row);
  return pageOf(entries, limit, (last) => String(last.id));
}
