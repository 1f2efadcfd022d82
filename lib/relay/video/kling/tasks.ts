import { z } from 'zod';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import type { Call, Reply } from '@/lib/http/call';
import type { Endpoint } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import { klingEndpoint, klingErrorBody, klingReply } from '@/lib/relay/video/kling/envelope';
import { readKlingRequest } from '@/lib/relay/video/kling/request';
import { klingRoute } from '@/lib/relay/video/kling/routing';
import { submitTask } from '@/lib/relay/video/submit';
import { postJson } from '@/lib/relay/video/vendor-answer';
import { findTask } from '@/lib/tasks/find';
import { TASK_TYPES, type TaskType } from '@/lib/tasks/model';
import { klingQueryView, klingTaskView } from '@/lib/tasks/views/kling';
import { validate } from '@/lib/validate';
import { klingTaskPath } from '@/lib/vendors/kling/adapter';
import type { KlingPlanner } from '@/lib/vendors/kling/plan';
import { LIBRARY_PLANNERS } from '@/lib/vendors/kling/resource-plans';
import { VIDEO_PLANNERS } from '@/lib/vendors/kling/video-plans';
import { wholeNumber } from '@/lib/vendors/video-fields';

const PLANNERS: Partial<Record<TaskType, KlingPlanner>> = { ...VIDEO_PLANNERS, ...LIBRARY_PLANNERS };

export const klingPageSchema = z.object({
  pageNum: wholeNumber(1, 1000).default(1),
  pageSize: wholeNumber(1, 500).default(30),
});

export function klingPage({ query }: Call): { skip: number; take: number } {
  const { pageNum, pageSize } = validate(klingPageSchema, Object.fromEntries(query));
  return { skip: (pageNum - 1) * pageSize, take: pageSize };
}

async function create(exchange: Exchange, type: TaskType, planner: KlingPlanner): Promise<Reply> {
  const request = await readKlingRequest(exchange, planner);
  return submitTask(exchange, {
    ...request,
    ...(await klingRoute(exchange, request)),
    api: 'kling',
    type,
    prompt: request.prompt ?? '',
    // A voice that was taken from a video is no version of that video.
    source: request.estimate.action && request.source,
    vendorRequest({ vendorModel }, taskId) {
      const model_name = 'model_name' in request.body ? vendorModel : undefined;
      const body = { ...request.body, model_name, external_task_id: taskId };
      return { ...postJson(klingTaskPath(type), body), shown: body };
    },
    acceptedReply(task, call) {
      const { task_id, task_status, task_info, created_at, updated_at } = klingTaskView(task);
      return klingReply({ task_id, task_status, task_info, created_at, updated_at }, call);
    },
    errorBody: klingErrorBody,
  });
}

async function query({ call, userId }: Exchange, id: string): Promise<Reply> {
  const task = await findTask(userId, 'kling', id);
  if (!task) throw new ApiError('not_found', `The task ${id.slice(0, 200)} was not found.`);
  return klingReply(klingQueryView(task), call);
}

async function list({ call, userId }: Exchange, type: TaskType): Promise<Reply> {
  const where = { userId, type, vendorTaskId: { not: null }, deletedAt: null };
  const tasks = await db().task.findMany({ where, orderBy: { id: 'desc' }, ...klingPage(call) });
  return klingReply(tasks.map(klingQueryView), call);
}

function endpointsOf(type: TaskType, planner: KlingPlanner): Endpoint[] {
  const path = klingTaskPath(type);
  return [
    {
      method: 'POST',
      path,
      summary: `Start a Kling ${type} task`,
      body: planner.schema,
      plan: (input) => readKlingRequest(input, planner),
      handle: (exchange) => create(exchange, type, planner),
    },
    {
      method: 'GET',
      path,
      summary: `List your ${type} tasks, or show the one named by ?taskid=`,
      query: klingPageSchema.extend({ taskid: z.string().optional() }),
      handle(exchange) {
        const id = exchange.call.query.get('taskid') ?? exchange.call.query.get('task_id');
        return id === null ? list(exchange, type) : query(exchange, id);
      },
    },
    {
      method: 'GET',
      path: `${path}/{id}`,
      summary: `Show a ${type} task, by its id or your external id`,
      handle: (exchange) => query(exchange, exchange.params.id ?? ''),
    },
  ];
}

export const KLING_TASK_ENDPOINTS = TASK_TYPES.flatMap((type) => {
  const planner = PLANNERS[type];
  return planner ? endpointsOf(type, planner).map(klingEndpoint) : [];
});
