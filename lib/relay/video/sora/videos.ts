import { z } from 'zod';
import { db } from '@/lib/db/client';
import type { Task } from '@/lib/db/generated/client';
import { ApiError } from '@/lib/errors';
import { jsonReply, type Reply } from '@/lib/http/call';
import { encodeForm } from '@/lib/http/multipart';
import { type Endpoint, openAiErrorBody, type PlanInput } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import { deleteAtVendor } from '@/lib/relay/video/delete-at-vendor';
import { REFERENCE_URL_FIELD, readSoraBody } from '@/lib/relay/video/sora/body';
import type { Submission } from '@/lib/relay/video/submission';
import { submitTask } from '@/lib/relay/video/submit';
import { postJson } from '@/lib/relay/video/vendor-answer';
import { readCallbackUrl } from '@/lib/tasks/callbacks/send';
import { contentQuery, taskContent } from '@/lib/tasks/content';
import { findTask } from '@/lib/tasks/find';
import { isOpen } from '@/lib/tasks/model';
import { publicId } from '@/lib/tasks/stored';
import { noteEvent } from '@/lib/tasks/timeline';
import { soraVideoView } from '@/lib/tasks/views/sora';
import { validate } from '@/lib/validate';
import { soraVideoPath } from '@/lib/vendors/sora/adapter';
import { readSoraCreate, soraCreateSchema } from '@/lib/vendors/sora/request';
import { wholeNumber } from '@/lib/vendors/video-fields';

const videoNotFound = (id: string) => new ApiError('not_found', `video_id not found: ${id.slice(0, 200)}`);

export async function ownVideo(userId: number | undefined, id = ''): Promise<Task> {
  const task = await findTask(userId, 'sora', id);
  if (!task || task.deletedAt) throw videoNotFound(id);
  return task;
}

async function planCreate({ call }: PlanInput): Promise<Submission> {
  const { fields, isForm, reference } = await readSoraBody(call);
  const { callback_url, ...request } = readSoraCreate(fields);
  const { model, prompt, size, seconds } = request;
  const shownFile = reference && {
    input_reference: `[${reference.contentType}, ${Math.ceil(reference.bytes.length / 1024)} KB]`,
  };
  return {
    api: 'sora',
    type: 'create',
    channelTypes: ['openai'],
    model,
    prompt,
    estimate: { action: 'create', size, seconds, hasAudio: true },
    parameters: { ...fields, ...shownFile },
    file: reference?.bytes,
    callbackUrl: readCallbackUrl(callback_url),
    vendorRequest({ vendorModel }) {
      const body = { ...request, model: vendorModel, seconds: String(seconds) };
      if (!isForm) return { ...postJson('/videos', body), shown: body };
      const { input_reference, ...flat } = body;
      const parts = Object.entries(flat).map(([name, value]): [string, string] => [name, String(value)]);
      if (input_reference) parts.push([REFERENCE_URL_FIELD, input_reference.image_url]);
      const form = encodeForm({ fields: parts, files: reference ? [reference] : [] });
      return {
        method: 'POST',
        path: '/videos',
        headers: { 'content-type': form.contentType },
        body: form.body,
        shown: { ...body, ...shownFile },
      };
    },
    acceptedReply: (task) => jsonReply(soraVideoView(task)),
    errorBody: openAiErrorBody,
  };
}

const listQuery = z.object({
  after: z.string().optional(),
  limit: wholeNumber(0, 100).default(20),
  order: z.enum(['asc', 'desc']).default('desc'),
});

async function list({ call, userId }: Exchange): Promise<Reply> {
  const { after, limit, order } = validate(listQuery, Object.fromEntries(call.query));
  // A deleted video still marks its place, so that a client can delete while it pages.
  const last = after ? await findTask(userId, 'sora', after) : undefined;
  if (after && !last) throw videoNotFound(after);
  const id = last && (order === 'asc' ? { gt: last.id } : { lt: last.id });
  const where = { userId, id, provider: 'sora', vendorTaskId: { not: null }, deletedAt: null };
  const tasks = await db().task.findMany({ where, orderBy: { id: order }, take: limit + 1 });
  const data = tasks.slice(0, limit).map(soraVideoView);
  return jsonReply({
    object: 'list',
    data,
    first_id: data[0]?.id ?? null,
    last_id: data.at(-1)?.id ?? null,
    has_more: tasks.length > limit,
  });
}

async function remove({ userId, params }: Exchange): Promise<Reply> {
  const task = await ownVideo(userId, params.id);
  if (isOpen(task.status)) throw new ApiError('invalid_request', 'Only a completed or failed video can be deleted.');
  if (task.vendorTaskId) {
    await deleteAtVendor(task, { method: 'DELETE', path: soraVideoPath(task.vendorTaskId) }).catch((error) => {
      // A video that failed at our deadline may still be running at the vendor, which then will not delete it.
      if (task.status === 'succeeded') throw error;
    });
  }
  await db().$transaction(async (tx) => {
    await tx.task.updateMany({ where: { id: task.id }, data: { deletedAt: new Date() } });
    await noteEvent(tx, task.id, { event: 'deleted' });
  });
  return jsonReply({ id: publicId(task), object: 'video.deleted', deleted: true });
}

export const SORA_ENDPOINTS: Endpoint[] = [
  {
    method: 'POST',
    path: '/v1/videos',
    summary: 'Start a Sora video, from JSON or a multipart form',
    bodyTypes: ['application/json', 'multipart/form-data'],
    body: soraCreateSchema,
    plan: planCreate,
    handle: async (exchange) => submitTask(exchange, await planCreate(exchange)),
  },
  { method: 'GET', path: '/v1/videos', summary: 'List your Sora videos', query: listQuery, handle: list },
  {
    method: 'GET',
    path: '/v1/videos/{id}',
    summary: 'Show a Sora video',
    handle: async ({ userId, params }) => jsonReply(soraVideoView(await ownVideo(userId, params.id))),
  },
  { method: 'DELETE', path: '/v1/videos/{id}', summary: 'Delete a Sora video; its charge stays', handle: remove },
  {
    method: 'GET',
    path: '/v1/videos/{id}/content',
    summary: 'Download a Sora video, whole or by Range',
    query: contentQuery,
    async handle({ call, userId, params }) {
      const { variant } = validate(contentQuery, Object.fromEntries(call.query));
      return taskContent(await ownVideo(userId, params.id), {
        variant,
        range: call.headers.range,
        signal: call.signal,
      });
    },
  },
];
