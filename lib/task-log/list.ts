import { db } from '@/lib/db/client';
import { type Page, pageOf } from '@/lib/http/schemas';
import { withNames } from '@/lib/request-logs/names';
import type { PageQuery, TaskFilter } from '@/lib/task-log/schemas';
import { matchingTaskIds } from '@/lib/task-log/search';
import { SUMMARY_COLUMNS, summaryOf } from '@/lib/task-log/summary';

const ROW_COLUMNS = {
  ...SUMMARY_COLUMNS,
  requestId: true,
  vendorTaskId: true,
  externalId: true,
  sourceVideoId: true,
  keyId: true,
  group: true,
  api: true,
  failCode: true,
  failReason: true,
  finishedAt: true,
  channelId: true,
  attention: true,
  costQuota: true,
  soldBelowCost: true,
} as const;

async function readTasks(ids: string[]) {
  return withNames(
    await db().task.findMany({ where: { id: { in: ids } }, select: ROW_COLUMNS, orderBy: { id: 'desc' } }),
  );
}

type NamedTask = Awaited<ReturnType<typeof readTasks>>[number];

/** What a customer may see. Fields are named one by one, so that a new column stays private until it is added. */
export function ownRow(task: NamedTask) {
  const { requestId, vendorTaskId, externalId, sourceVideoId, keyId, keyName, group, api } = task;
  const { failCode, failReason, finishedAt } = task;
  const ids = { requestId, vendorTaskId, externalId, sourceVideoId };
  return { ...summaryOf(task), ...ids, keyId, keyName, group, api, failCode, failReason, finishedAt };
}

export function operatorRow(task: NamedTask) {
  const { username, provider, channelId, channelName, attention, costQuota, soldBelowCost } = task;
  return { ...ownRow(task), username, provider, channelId, channelName, attention, costQuota, soldBelowCost };
}

async function readPage<Row>(query: TaskFilter & PageQuery, view: (task: NamedTask) => Row): Promise<Page<Row>> {
  const { items, nextCursor } = pageOf(await matchingTaskIds(query), query.limit, (last) => last);
  return { items: (await readTasks(items)).map(view), nextCursor };
}

/** Newest first. */
export function listTasks(query: TaskFilter & PageQuery) {
  return readPage(query, operatorRow);
}

export function listOwnTasks(userId: number, query: TaskFilter & PageQuery) {
  return readPage({ ...query, userId }, ownRow);
}
