import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { checked, Refusal, refusingVendor } from '@/lib/sandbox/models/refusal';
import { type SandboxRequest, type SandboxVendor, sendJson } from '@/lib/sandbox/server';
import {
  FAILURE_MESSAGE,
  findJob,
  jobId,
  jobNotes,
  newJob,
  stateOf,
  type VideoVendorOptions,
} from '@/lib/sandbox/video/job';
import { clipUrl, serveMedia } from '@/lib/sandbox/video/media';
import { tryParseJson } from '@/lib/vendors/fields';

const STATUSES = { queued: 'Pending', running: 'Running', succeeded: 'Success', failed: 'Failure' };
const CODES: Record<number, string> = { 400: 'param_error', 401: 'auth_error', 429: 'rate_limit', 503: '006001094' };

const prompts = z.strictObject({ prompt: z.string().max(5000).optional(), negative_prompt: z.string().optional() });
const common = z.strictObject({
  mode: z.enum(['std', 'pro']).default('std'),
  aspect_ratio: z.enum(['16:9', '9:16', '1:1']).optional(),
  duration: z.int().min(3).max(15).default(5),
  watermark_enabled: z.boolean().optional(),
  external_task_id: z.string().optional(),
});

const generationSchema = z
  .strictObject({
    model: z.literal('kling-v3'),
    input: prompts.default({}),
    parameters: common.extend({
      kling_v3_type: z.enum(['t2v', 'i2v']).optional(),
      image: z.string().optional(),
      image_tail: z.string().optional(),
      sound: z.enum(['on', 'off']).optional(),
      multi_shot: z.boolean().optional(),
      shot_type: z.literal('customize').optional(),
      multi_prompt: z.array(z.strictObject({ index: z.int(), prompt: z.string(), duration: z.string() })).optional(),
    }),
  })
  .refine(({ parameters }) => parameters.kling_v3_type !== 'i2v' || parameters.image, 'i2v needs image')
  .refine(({ input, parameters: { multi_shot, multi_prompt = [], duration } }) =>
    multi_shot ? multi_prompt.reduce((sum, shot) => sum + Number(shot.duration), 0) === duration : input.prompt,
  );

const motionSchema = z.strictObject({
  model: z.literal('kling-v3'),
  input: prompts.extend({ img_url: z.string(), video_url: z.url() }),
  parameters: common.extend({
    kling_v3_type: z.literal('motion_control').optional(),
    duration: z.literal([5, 10]).default(5),
    character_orientation: z.enum(['image', 'video']),
    keep_original_sound: z.enum(['yes', 'no']).optional(),
  }),
});

function errorBody({ status, message }: Refusal) {
  const type = status < 500 ? 'invalid_request_error' : 'internal_error';
  return { error: { message, type, param: randomUUID(), code: CODES[status] ?? '006001095' } };
}

/** Kling v3 on ModelVerse. It takes any key but one that contains "revoked", with or without `Bearer`. */
export function modelverseVendor(options: VideoVendorOptions = {}): SandboxVendor {
  const byExternalId = jobNotes<string>();

  function submit(body: unknown, key: string) {
    const isMotion = z.object({ input: z.object({ video_url: z.string() }) }).safeParse(body).success;
    const { input, parameters } = checked(isMotion ? motionSchema : generationSchema, body);
    const id = jobId(newJob(key, input.prompt ?? '', { seconds: parameters.duration }));
    if (parameters.external_task_id) {
      const name = `${key} ${parameters.external_task_id}`;
      if (byExternalId.has(name)) throw new Refusal(400, 'external_task_id already exists');
      byExternalId.set(name, id);
    }
    return { output: { task_id: id } };
  }

  function status(url: URL, key: string) {
    const given = url.searchParams.get('task_id') ?? '';
    const id = byExternalId.get(`${key} ${given}`) ?? given;
    const job = findJob(id, key);
    if (!job) throw new Refusal(400, 'Task not found');
    const { stage, updatedAt } = stateOf(job, options);
    const ended = stage === 'succeeded' || stage === 'failed';
    const output = {
      task_id: id,
      task_status: STATUSES[stage],
      urls: stage === 'succeeded' ? [clipUrl(url.origin, job.look)] : undefined,
      submit_time: Math.floor(job.createdAt / 1000),
      finish_time: ended ? Math.floor(updatedAt / 1000) : undefined,
      error_message: stage === 'failed' ? FAILURE_MESSAGE : undefined,
    };
    return { output, usage: ended ? { duration: job.seconds } : undefined };
  }

  function route({ method, url, headers, body }: SandboxRequest) {
    const key = headers.authorization?.replace(/^Bearer /, '') ?? '';
    if (!key || key.includes('revoked')) throw new Refusal(401, 'Invalid API key');
    if (method === 'POST' && url.pathname === '/v1/tasks/submit') return submit(tryParseJson(body.toString()), key);
    if (method === 'GET' && url.pathname === '/v1/tasks/status') return status(url, key);
    throw new Refusal(404, 'No such route');
  }

  return refusingVendor(errorBody, (request, response) => {
    if (!serveMedia(request, response)) sendJson(response, 200, { ...route(request), request_id: randomUUID() });
  });
}
