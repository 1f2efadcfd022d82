import { type CsvColumns, csvResponse } from '@/lib/http/csv';
import { quotaToUsd } from '@/lib/pricing/money';
import { listOwnTasks, listTasks, type operatorRow, type ownRow } from '@/lib/task-log/list';
import type { TaskFilter } from '@/lib/task-log/schemas';

/** Fewer rows than other exports read at a time, because each holds a prompt. */
const PAGE_ROWS = 1000;

const OWN_COLUMNS: CsvColumns<ReturnType<typeof ownRow>> = {
  task_id: (task) => task.id,
  vendor_task_id: (task) => task.vendorTaskId,
  external_id: (task) => task.externalId,
  request_id: (task) => task.requestId,
  created_utc: (task) => task.createdAt,
  finished_utc: (task) => task.finishedAt,
  key: (task) => task.keyName,
  api: (task) => task.api,
  type: (task) => task.type,
  model: (task) => task.model,
  mode: (task) => task.mode,
  size: (task) => task.size,
  seconds: (task) => task.seconds,
  status: (task) => task.status,
  fail_reason: (task) => task.failReason,
  upfront_quota: (task) => task.upfrontQuota,
  quota: (task) => task.quota,
  amount_usd: (task) => quotaToUsd(Number(task.quota)),
  parent_task_id: (task) => task.parentId,
  source_video_id: (task) => task.sourceVideoId,
  prompt: (task) => task.prompt,
};

const COLUMNS: CsvColumns<ReturnType<typeof operatorRow>> = {
  ...OWN_COLUMNS,
  user_id: (task) => task.userId,
  user: (task) => task.username,
  provider: (task) => task.provider,
  channel_id: (task) => task.channelId,
  channel: (task) => task.channelName,
  vendor_cost_usd: (task) => (task.costQuota === null ? null : quotaToUsd(Number(task.costQuota))),
  sold_below_cost: (task) => task.soldBelowCost,
  attention: (task) => task.attention,
};

export function exportTasks(filter: TaskFilter): Promise<Response> {
  return csvResponse('tasks', COLUMNS, (cursor) => listTasks({ ...filter, cursor, limit: PAGE_ROWS }));
}

export function exportOwnTasks(userId: number, filter: TaskFilter): Promise<Response> {
  return csvResponse('tasks', OWN_COLUMNS, (cursor) => listOwnTasks(userId, { ...filter, cursor, limit: PAGE_ROWS }));
}
