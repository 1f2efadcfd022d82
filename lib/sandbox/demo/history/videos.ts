import { z } from 'zod';
import { db } from '@/lib/db/client';
import type { Task } from '@/lib/db/generated/client';
import { newId } from '@/lib/ids';
import { callOf, respondTo } from '@/lib/relay/doors/web';
import type { Customer } from '@/lib/sandbox/demo/history/customers';
import type { Random } from '@/lib/sandbox/demo/history/random';
import type { Shot } from '@/lib/sandbox/demo/history/stories';
import { settings } from '@/lib/settings';
import { type TimelineEntry, timelineSchema } from '@/lib/tasks/model';
import { pollNow } from '@/lib/tasks/operator';

// Videos go through the real endpoints to the sandbox vendors, so they play and can be remixed. Their rows are then
// moved back to the time in their ids.

export interface Scene {
  at: Date;
  play(): Promise<unknown>;
}

const QUEUE_MS = 9000;
const FOLLOW_UP_MS = 14 * 60_000;
const facesSchema = z.object({ data: z.object({ session_id: z.string() }) });
const after = (at: Date, ms: number) => new Date(at.getTime() + ms);

async function post({ caller, address }: Customer, at: Date, durationMs: number, path: string, body: object) {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const id = newId('req', at);
  const call = { ...callOf(new Request(`http://127.0.0.1${path}`, init)), id, peerAddress: address };
  const response = await respondTo(call, caller);
  if (!response.ok) throw new Error(`The demo's call to ${path} failed: ${await response.text()}`);
  await db().$executeRaw`
    UPDATE request_logs SET created_at = ${at}, duration_ms = ${durationMs},
      attempts = jsonb_set(attempts::jsonb, '{0,durationMs}', to_jsonb(${durationMs - 4}::int))::json
    WHERE id = ${id}`;
  return { id, reply: await response.json() };
}

async function finish(id: string, at: Date, acceptedAt: Date, endedAt: Date): Promise<Task> {
  await pollNow(id);
  const task = await db().task.findUniqueOrThrow({ where: { id } });
  const startedAt = after(acceptedAt, QUEUE_MS);
  const times: Partial<Record<TimelineEntry['event'], Date>> = {
    submitted: at,
    accepted: acceptedAt,
    running: startedAt,
  };
  const events = timelineSchema.parse(task.timeline).filter(({ event }) => event !== 'running');
  const timeline = [...events, { event: 'running' as const }]
    .map((entry) => ({ ...entry, at: (times[entry.event] ?? endedAt).toISOString() }))
    .sort((a, b) => a.at.localeCompare(b.at));
  const finishedAt = task.finishedAt && endedAt;
  const deadlineAt = after(at, settings().taskTimeoutMs);
  await db().task.updateMany({
    where: { id },
    data: { createdAt: at, startedAt, finishedAt, updatedAt: endedAt, deadlineAt, timeline },
  });
  return task;
}

async function videoIdOf({ id, provider, vendorTaskId }: Task): Promise<string> {
  if (provider === 'sora' && vendorTaskId) return vendorTaskId;
  return (await db().vendorResource.findFirstOrThrow({ where: { taskId: id, kind: 'video' } })).vendorId;
}

/** The submission and the end of a shot and of each of its follow-ups. */
export function scenesOf(shot: Shot, customer: Customer, at: Date, random: Random, source = { videoId: '' }): Scene[] {
  const submitMs = random.around(700, 0.3);
  const endedAt = after(at, random.around(100_000, 0.35));
  const made = { videoId: '' };
  let sessionId = '';
  let taskId = '';

  const facesAt = after(at, -20_000);
  async function findFaces() {
    const { reply } = await post(customer, facesAt, submitMs, '/kling/v1/videos/identify-face', {
      video_id: source.videoId,
    });
    sessionId = facesSchema.parse(reply).data.session_id;
  }
  async function submit() {
    const { id } = await post(customer, at, submitMs, shot.path, shot.body({ ...source, sessionId }));
    taskId = id.replace(/^req/, 'task');
  }
  async function end() {
    const task = await finish(taskId, at, after(at, submitMs), endedAt);
    if (shot.followUps.length > 0) made.videoId = await videoIdOf(task);
  }

  return [
    ...(shot.needsFaces ? [{ at: facesAt, play: findFaces }] : []),
    { at, play: submit },
    { at: endedAt, play: end },
    ...shot.followUps.flatMap((followUp, index) =>
      scenesOf(followUp, customer, after(endedAt, (index + 0.5 + random.next()) * FOLLOW_UP_MS), random, made),
    ),
  ];
}
