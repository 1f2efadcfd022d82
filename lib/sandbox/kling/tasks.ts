import { derivedId, elementId, KINDS, type Library } from '@/lib/sandbox/kling/library';
import { TASK_SCHEMAS } from '@/lib/sandbox/kling/schemas';
import { checked, Refusal } from '@/lib/sandbox/models/refusal';
import { clipSeconds, FAILURE_MESSAGE, type Job, type JobState, newJob } from '@/lib/sandbox/video/job';
import { clipUrl } from '@/lib/sandbox/video/media';

export type KlingTaskType = keyof typeof TASK_SCHEMAS;
export const TASK_TYPES = Object.keys(TASK_SCHEMAS);

export function isTaskType(name: string): name is KlingTaskType {
  return TASK_TYPES.includes(name);
}

const STATUSES = { queued: 'submitted', running: 'processing', succeeded: 'succeed', failed: 'failed' };

/** Real clips run a frame over. */
const EXTRA_FRAME_SECONDS = 0.041;

/** Hundredths of a unit per second, std and pro. */
const UNIT_RATES: [model: RegExp, std: number, pro: number][] = [
  [/^kling-v1$/, 20, 70],
  [/master$/, 200, 200],
  [/^kling-v(1-5|1-6|2-1)$/, 40, 70],
  [/^kling-v2-(5-turbo|6)$/, 30, 50],
];

function unitRate(type: string, model: string, mode: string, withSound: boolean): number {
  const [, std = 60, pro = 80] = UNIT_RATES.find(([pattern]) => pattern.test(model)) ?? [];
  const isPro = mode !== 'std';
  if (type === 'multi-elements') return isPro ? 100 : 60;
  if (type === 'motion-control' && model !== 'kling-v3') return isPro ? 80 : 50;
  if (withSound && model === 'kling-v2-6') return 100;
  return (isPro ? pro : std) * (withSound || type === 'motion-control' ? 1.5 : 1);
}

export interface TaskNotes {
  externalId?: string;
  name?: string;
}

/** Checks a submission and makes its job. The job's `variant` is the cost, in hundredths of a unit. */
export function acceptTask(type: KlingTaskType, input: unknown, account: string, library: Library): [Job, TaskNotes] {
  const body = checked(TASK_SCHEMAS[type], input);
  if ('element_list' in body)
    for (const item of body.element_list ?? []) library.checkElement(account, item.element_id.number);
  if ('voice_list' in body) for (const item of body.voice_list ?? []) library.checkVoice(account, item.voice_id);
  if ('element_voice_id' in body && body.element_voice_id) library.checkVoice(account, body.element_voice_id);
  const source = 'video_id' in body && body.video_id ? library.own(account, KINDS.video, body.video_id) : undefined;
  const sessionKind = type === 'multi-elements' ? KINDS.editSession : KINDS.faceSession;
  const session = 'session_id' in body ? library.own(account, sessionKind, body.session_id) : undefined;

  let seconds = 0;
  let variant = type === 'custom-voices' ? 5 : 0;
  if ('mode' in body) {
    const base = 'video_list' in body ? body.video_list?.find((video) => video.refer_type === 'base') : undefined;
    if ('video_url' in body) seconds = clipSeconds(body.video_url);
    else seconds = base ? clipSeconds(base.video_url) : Number(body.duration) + EXTRA_FRAME_SECONDS;
    const withSound = 'sound' in body && body.sound === 'on';
    variant = Math.round(seconds) * unitRate(type, body.model_name, body.mode, withSound);
  } else if ('face_choose' in body) {
    const [face] = body.face_choose;
    seconds = session?.seconds ?? 0;
    variant = 50 * Math.ceil((face.sound_end_time - face.sound_start_time) / 5000);
  } else if (source && type === 'video-extend') {
    seconds = source.seconds + 4.5;
    variant = 200;
    if (seconds > 180) throw new Refusal(400, 'A video cannot be extended past 3 minutes');
  }

  const name = 'element_name' in body ? body.element_name : 'voice_name' in body ? body.voice_name : undefined;
  const prompt = ('prompt' in body ? body.prompt : name) ?? '';
  const job = newJob(account, prompt, { kind: TASK_TYPES.indexOf(type), seconds, variant });
  return [job, { externalId: body.external_task_id, name }];
}

function taskResult(id: string, job: Job, name: string, origin: string) {
  const type = TASK_TYPES[job.kind];
  const url = clipUrl(origin, job.look);
  if (type === 'custom-voices') {
    return { voices: [{ voice_id: derivedId(id, KINDS.voice), voice_name: name, trial_url: url, owned_by: 'user' }] };
  }
  if (type === 'advanced-custom-elements') {
    const element_id = elementId(job.owner, Number.parseInt(id.slice(0, 4), 16));
    return { elements: [{ element_id, element_name: name, owned_by: 'user' }] };
  }
  return { videos: [{ id: derivedId(id, KINDS.video), url, duration: String(job.seconds) }] };
}

export function taskView(id: string, job: Job, { stage, updatedAt }: JobState, notes: TaskNotes, origin: string) {
  const succeeded = stage === 'succeeded';
  return {
    task_id: id,
    task_status: STATUSES[stage],
    task_status_msg: stage === 'failed' ? FAILURE_MESSAGE : '',
    task_info: { external_task_id: notes.externalId },
    created_at: job.createdAt,
    updated_at: updatedAt,
    task_result: succeeded ? taskResult(id, job, notes.name ?? 'Unnamed', origin) : undefined,
    final_unit_deduction: succeeded ? String(job.variant / 100) : undefined,
  };
}
