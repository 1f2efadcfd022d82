import type { ServerResponse } from 'node:http';
import { imageSize } from 'image-size';
import { z } from 'zod';
import { checked, Refusal, refusingVendor } from '@/lib/sandbox/models/refusal';
import { authenticate, errorBody } from '@/lib/sandbox/openai/vendor';
import { type SandboxRequest, type SandboxVendor, sendJson } from '@/lib/sandbox/server';
import {
  FAILURE_MESSAGE,
  findJob,
  type Job,
  type JobState,
  jobId,
  jobNotes,
  justQueued,
  newJob,
  stateOf,
  type VideoVendorOptions,
} from '@/lib/sandbox/video/job';
import { sendClip } from '@/lib/sandbox/video/media';
import { tryParseJson } from '@/lib/vendors/fields';

const MODELS = ['sora-2', 'sora-2-pro'] as const;
const SIZES = ['720x1280', '1280x720', '1024x1792', '1792x1024', '1080x1920', '1920x1080'] as const;
const STATUSES = { queued: 'queued', running: 'in_progress', succeeded: 'completed', failed: 'failed' };
const PREFIX = 'video_';

const prompt = z.string().min(1);
const createSchema = z
  .strictObject({
    model: z.enum(MODELS).default('sora-2'),
    prompt,
    seconds: z.enum(['4', '8', '12', '16', '20']).default('4'),
    size: z.enum(SIZES).default('720x1280'),
    input_reference: z.union([z.instanceof(Blob), z.strictObject({ image_url: z.string() })]).optional(),
  })
  .refine(({ model, size }) => model === 'sora-2-pro' || size.includes('720'), 'sora-2 does not offer this size');
const variantSchema = z.enum(['video', 'thumbnail', 'spritesheet']);

async function readFields({ headers, body }: SandboxRequest): Promise<unknown> {
  const type = headers['content-type'] ?? '';
  if (!type.startsWith('multipart/')) return tryParseJson(body.toString());
  const form = await new Response(new Uint8Array(body), { headers: { 'content-type': type } }).formData();
  return Object.fromEntries(form);
}

/**
 * OpenAI's Videos API. Requests for other paths go to `rest`,
 * so that one server can stand for a whole `openai` channel.
 */
export function soraVendor(options: VideoVendorOptions = {}, rest?: SandboxVendor): SandboxVendor {
  const notes = jobNotes<{ prompt: string; source?: string }>();
  const deleted = new Set<string>();

  function view(id: string, job: Job, { stage, percent, updatedAt }: JobState) {
    return {
      id,
      object: 'video',
      model: MODELS[job.kind],
      status: STATUSES[stage],
      progress: percent,
      prompt: notes.get(id)?.prompt ?? null,
      seconds: String(job.seconds),
      size: SIZES[job.variant],
      created_at: Math.floor(job.createdAt / 1000),
      completed_at: stage === 'succeeded' ? Math.floor(updatedAt / 1000) : null,
      // The real links last an hour, which would leave the demo with nothing to play.
      expires_at: stage === 'succeeded' ? Math.floor(updatedAt / 1000) + 365 * 24 * 3600 : null,
      remixed_from_video_id: notes.get(id)?.source ?? null,
      error: stage === 'failed' ? { code: 'moderation_blocked', message: FAILURE_MESSAGE } : null,
    };
  }

  function start(key: string, prompt: string, facts: Partial<Job>, source?: string) {
    const job = newJob(key, prompt, facts);
    const id = PREFIX + jobId(job);
    notes.set(id, { prompt, source });
    return view(id, job, justQueued(job));
  }

  async function create(request: SandboxRequest, key: string) {
    const { model, prompt, seconds, size, input_reference } = checked(createSchema, await readFields(request));
    if (input_reference instanceof Blob) {
      const { width, height } = imageSize(new Uint8Array(await input_reference.arrayBuffer()));
      if (`${width}x${height}` !== size) throw new Refusal(400, 'The reference image must match the size');
    }
    return start(key, prompt, { seconds: Number(seconds), kind: MODELS.indexOf(model), variant: SIZES.indexOf(size) });
  }

  async function route(request: SandboxRequest, response: ServerResponse): Promise<unknown> {
    const key = authenticate(request);
    const [id, action = ''] = request.url.pathname.split('/').slice(3);
    if (!id && request.method === 'POST') return create(request, key);
    const job = id?.startsWith(PREFIX) && !deleted.has(id) ? findJob(id.slice(PREFIX.length), key) : undefined;
    if (!id || !job) throw new Refusal(404, `Video with id '${id}' not found.`);
    const state = stateOf(job, options);
    const call = `${request.method} ${action}`.trim();
    if (call === 'GET') return view(id, job, state);
    if (call === 'DELETE' && (state.stage === 'succeeded' || state.stage === 'failed')) {
      deleted.add(id);
      return { id, object: 'video.deleted', deleted: true };
    }
    if (state.stage !== 'succeeded') throw new Refusal(400, 'The video is not completed');
    if (call === 'POST remix') {
      const body = checked(z.strictObject({ prompt }), await readFields(request));
      return start(key, body.prompt, { seconds: job.seconds, kind: job.kind, variant: job.variant }, id);
    }
    if (call !== 'GET content') throw new Refusal(404, 'No such route');
    sendClip(request, response, job.look, checked(variantSchema, request.url.searchParams.get('variant') ?? 'video'));
    return undefined;
  }

  return refusingVendor(errorBody, async (request, response) => {
    if (/^\/v1\/videos(\/|$)/.test(request.url.pathname)) {
      const reply = await route(request, response);
      if (reply) sendJson(response, 200, reply);
    } else if (rest) await rest.handle(request, response);
    else throw new Refusal(404, 'No such route');
  });
}
