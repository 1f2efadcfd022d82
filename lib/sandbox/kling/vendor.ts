import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { klingAccount } from '@/lib/sandbox/kling/auth';
import { elementId, KINDS, Library, newSession, PRESET_ELEMENTS, PRESET_VOICES } from '@/lib/sandbox/kling/library';
import { customElementSchema, pointStepSchema, sourceSchema, stepSchema } from '@/lib/sandbox/kling/schemas';
import {
  acceptTask,
  isTaskType,
  type KlingTaskType,
  TASK_TYPES,
  type TaskNotes,
  taskView,
} from '@/lib/sandbox/kling/tasks';
import { checked, Refusal, refusingVendor } from '@/lib/sandbox/models/refusal';
import type { SandboxRequest, SandboxVendor } from '@/lib/sandbox/server';
import {
  clipSeconds,
  findJob,
  jobId,
  jobNotes,
  justQueued,
  newJob,
  stateOf,
  type VideoVendorOptions,
} from '@/lib/sandbox/video/job';
import { clipUrl, serveMedia } from '@/lib/sandbox/video/media';
import { tryParseJson } from '@/lib/vendors/fields';

const FRAMES_PER_SECOND = 30;
const CODES: Record<number, number> = { 400: 1201, 401: 1002, 403: 1103, 404: 1202, 429: 1302, 503: 5001, 504: 5002 };

function errorBody({ status, message, code }: Refusal) {
  return { code: Number(code ?? CODES[status] ?? 5000), message, request_id: randomUUID() };
}

/** An element id must come as a JSON number, with every digit. It is tagged here so that it stays exact. */
function jsonBody(body: Buffer): unknown {
  return tryParseJson(body.toString().replace(/"element_id":\s*(\d+)/g, '"element_id":{"number":"$1"}'));
}

/** Kling's legacy API. It takes the keys of `sandboxKlingKey`. */
export function klingVendor(options: VideoVendorOptions = {}): SandboxVendor {
  const library = new Library();
  const notes = jobNotes<TaskNotes>();
  const byExternalId = jobNotes<string>();

  function submit(type: KlingTaskType, body: unknown, account: string, origin: string) {
    const [job, note] = acceptTask(type, body, account, library);
    const id = jobId(job);
    if (note.externalId) {
      if (byExternalId.has(`${account} ${note.externalId}`)) throw new Refusal(400, 'external_task_id already exists');
      byExternalId.set(`${account} ${note.externalId}`, id);
    }
    notes.set(id, note);
    return taskView(id, job, justQueued(job), note, origin);
  }

  function query(type: KlingTaskType, given: string, account: string, origin: string) {
    const id = (type !== 'advanced-lip-sync' && byExternalId.get(`${account} ${given}`)) || given;
    const job = findJob(id, account);
    if (!job || TASK_TYPES[job.kind] !== type) throw new Refusal(400, 'Task not found');
    return taskView(id, job, stateOf(job, options), notes.get(id) ?? {}, origin);
  }

  function openSession(kind: number, body: unknown, account: string) {
    const source = checked(sourceSchema, body);
    const { seconds } =
      'video_id' in source
        ? library.own(account, KINDS.video, source.video_id)
        : { seconds: clipSeconds(source.video_url) };
    return { session_id: newSession(account, kind, { seconds }), seconds };
  }

  function answerAtOnce(action: string, body: unknown, account: string, origin: string): unknown {
    switch (action) {
      case 'videos/identify-face': {
        const { session_id, seconds } = openSession(KINDS.faceSession, body, account);
        const face = {
          face_id: '0',
          face_image: clipUrl(origin, 0),
          start_time: 0,
          end_time: Math.round(seconds * 1000),
        };
        return { session_id, face_data: [face] };
      }
      case 'videos/multi-elements/init-selection': {
        const { session_id, seconds } = openSession(KINDS.editSession, body, account);
        const whole = Math.round(seconds);
        if (whole < 2 || whole === 6 || whole > 10) return { status: 1 };
        const total_frame = Math.round(seconds * FRAMES_PER_SECOND);
        return {
          status: 0,
          session_id,
          fps: FRAMES_PER_SECOND,
          original_duration: Math.round(seconds * 1000),
          total_frame,
        };
      }
      case 'videos/multi-elements/add-selection':
      case 'videos/multi-elements/delete-selection': {
        const { session_id, frame_index } = checked(pointStepSchema, body);
        library.own(account, KINDS.editSession, session_id);
        return { status: 0, session_id, res: { frame_index, rle_mask_list: [] } };
      }
      case 'videos/multi-elements/clear-selection':
      case 'videos/multi-elements/preview-selection': {
        const { session_id } = checked(stepSchema, body);
        const { look } = library.own(account, KINDS.editSession, session_id);
        return {
          status: 0,
          session_id,
          res: action.includes('preview') ? { video: clipUrl(origin, look) } : undefined,
        };
      }
      case 'general/custom-elements': {
        const element = checked(customElementSchema, body);
        return { element_id: elementId(newJob(account, '', {}).owner), ...element, owned_by: 'user' };
      }
      case 'general/delete-elements':
      case 'general/delete-advanced-elements': {
        const { element_id } = checked(z.strictObject({ element_id: z.string() }), body);
        library.ownElement(account, element_id);
        library.delete(element_id);
        return { task_status: 'succeed' };
      }
      case 'general/delete-voices': {
        const { voice_id } = checked(z.strictObject({ voice_id: z.string() }), body);
        library.own(account, KINDS.voice, voice_id);
        library.delete(voice_id);
        return { task_status: 'succeed' };
      }
      default:
        throw new Refusal(404, 'No such method');
    }
  }

  function presets(name: string, pageNum: string | null): unknown[] {
    const asTask = (task_result: object) => [{ task_id: 'presets', task_status: 'succeed', task_result }];
    const list = new Map<string, unknown[]>([
      ['presets-elements', PRESET_ELEMENTS],
      ['advanced-presets-elements', asTask({ elements: PRESET_ELEMENTS })],
      ['presets-voices', asTask({ voices: PRESET_VOICES })],
    ]).get(name);
    if (!list) throw new Refusal(404, 'No such method');
    return Number(pageNum ?? 1) === 1 ? list : [];
  }

  function route({ method, url, body }: SandboxRequest, account: string): unknown {
    const [, version, area, name = '', id] = url.pathname.split('/');
    if (version !== 'v1' || area !== (/custom-|presets-|^delete-/.test(name) ? 'general' : 'videos')) {
      throw new Refusal(404, 'No such method');
    }
    if (method === 'GET' && isTaskType(name) && id) return query(name, decodeURIComponent(id), account, url.origin);
    if (method === 'GET') return presets(name, url.searchParams.get('pageNum'));
    if (method !== 'POST') throw new Refusal(404, 'No such method');
    if (isTaskType(name) && !id) return submit(name, jsonBody(body), account, url.origin);
    return answerAtOnce(url.pathname.slice('/v1/'.length), jsonBody(body), account, url.origin);
  }

  return refusingVendor(errorBody, async (request, response) => {
    if (serveMedia(request, response)) return;
    const data = route(request, await klingAccount(request.headers.authorization));
    const text = JSON.stringify({ code: 0, message: 'SUCCEED', request_id: randomUUID(), data });
    response.writeHead(200, { 'content-type': 'application/json' });
    response.end(text.replace(/"element_id":"(\d+)"/g, '"element_id":$1'));
  });
}
