import { db } from '@/lib/db/client';
import { type Page, pageOf } from '@/lib/http/schemas';
import { idRange } from '@/lib/http/time-range';
import { usageSchema } from '@/lib/pricing/stored';
import { withNames } from '@/lib/request-logs/names';
import type { LogFilter } from '@/lib/request-logs/schemas';

export interface LogQuery extends LogFilter {
  cursor?: string;
  limit: number;
}

async function readRows({ q, userId, keyId, channelId, model, outcome, limit, ...range }: LogQuery) {
  const equals = q ? `req_${q.toLowerCase().replace(/^req_/, '')}` : undefined;
  const rows = await db().requestLog.findMany({
    where: { id: { ...idRange('req', range), equals }, userId, keyId, channelId, model, outcome },
    omit: { receipt: true, attempts: true },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  return withNames(rows.map((row) => ({ ...row, usage: usageSchema.nullable().parse(row.usage) })));
}

export type LoggedRequest = Awaited<ReturnType<typeof readRows>>[number];

/** Newest first. */
export async function listRequests(query: LogQuery): Promise<Page<LoggedRequest>> {
  return pageOf(await readRows(query), query.limit, (last) => last.id);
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
