import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { type Page, pageOf } from '@/lib/http/schemas';
import { idRange } from '@/lib/ids';
import { usageSchema } from '@/lib/pricing/stored';
import { matchingIds } from '@/lib/request-logs/matching-ids';
import { withNames } from '@/lib/request-logs/names';
import type { LogFilter } from '@/lib/request-logs/schemas';

interface LogQuery extends LogFilter {
  cursor?: string;
  limit: number;
}

async function readRows(where: Prisma.RequestLogWhereInput) {
  const omit = { receipt: true, attempts: true } as const;
  const rows = await db().requestLog.findMany({ where, omit, orderBy: { id: 'desc' } });
  return withNames(rows.map((row) => ({ ...row, usage: usageSchema.nullable().parse(row.usage) })));
}

export type LoggedRequest = Awaited<ReturnType<typeof readRows>>[number];

/** Newest first. */
export async function listRequests(query: LogQuery): Promise<Page<LoggedRequest>> {
  const { q, userId, keyId, channelId, model, outcome, limit } = query;
  const range = idRange('req', query);
  if (q) {
    const id = { ...range, equals: `req_${q.toLowerCase().replace(/^req_/, '')}` };
    return { items: await readRows({ id, userId, keyId, channelId, model, outcome }), nextCursor: null };
  }
  const { items, nextCursor } = pageOf(await matchingIds(query, range, limit + 1), limit, String);
  return { items: await readRows({ id: { in: items } }), nextCursor };
}

/** What a customer may see. Fields are named one by one, so that a new column stays private until it is added. */
export function ownView(row: LoggedRequest) {
  const { id, createdAt, keyId, keyName, group, model, path, streamed, outcome, httpStatus, quota, usage } = row;
  const { durationMs, firstByteMs, address, errorCode, error } = row;
  const call = { id, createdAt, keyId, keyName, group, model, path, streamed, address };
  return { ...call, outcome, httpStatus, errorCode, error, durationMs, firstByteMs, usage, quota };
}

export async function listOwnRequests(userId: number, query: LogQuery) {
  const page = await listRequests({ ...query, userId });
  return { ...page, items: page.items.map(ownView) };
}
