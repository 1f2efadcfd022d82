import { z } from 'zod';
import { db, type Transaction } from '@/lib/db/client';
import type { Task } from '@/lib/db/generated/client';
import { messageOf } from '@/lib/errors';
import { stringifyJson } from '@/lib/http/json';
import { enqueue, type Job } from '@/lib/jobs/job';
import { processWide } from '@/lib/process-wide';
import { settings } from '@/lib/settings';
import { AddressRefused } from '@/lib/tasks/callbacks/address-guard';
import { callbackSecret } from '@/lib/tasks/callbacks/secret';
import { sendCallback } from '@/lib/tasks/callbacks/send';
import type { TaskStatus } from '@/lib/tasks/model';
import { noteEvent } from '@/lib/tasks/timeline';
import { klingTaskView } from '@/lib/tasks/views/kling';
import { modelverseTaskView } from '@/lib/tasks/views/modelverse';
import { soraVideoView } from '@/lib/tasks/views/sora';

const NAME = 'deliver-callback';
/** The waits between attempts: about nine hours in all. */
const RETRY_SECONDS = [2, 10, 60, 300, 1800, 7200, 21_600];
/** Receivers that hang may fill only part of the job workers, so that polls always find one. */
const MAX_SENDING = 8;
const MAX_SENDING_PER_USER = 4;

const payloadSchema = z.object({ taskId: z.string(), status: z.string(), failures: z.int() });
const sendingUserIds = processWide('tasks.sendingCallbacks', () => [] as number[]);

export function queueCallback(tx: Transaction, taskId: string, status: TaskStatus): Promise<void> {
  return enqueue(tx, NAME, { taskId, status, failures: 0 });
}

function viewOf(task: Task): unknown {
  if (task.api === 'sora') return soraVideoView(task);
  return task.api === 'kling' ? klingTaskView(task) : modelverseTaskView(task);
}

/** Resolves to the error, if there was one. */
async function attempt(task: Task, url: string): Promise<unknown> {
  const sending = sendingUserIds();
  sending.push(task.userId);
  try {
    const secret = await callbackSecret(task.userId);
    const callback = { url, secret, messageId: `${task.id}_${task.status}`, body: stringifyJson(viewOf(task)) };
    return await sendCallback(callback, settings().callbackAllowPrivate).catch((error: unknown) => error);
  } finally {
    sending.splice(sending.indexOf(task.userId), 1);
  }
}

export const deliverCallbackJob: Job = {
  name: NAME,
  async run(payload) {
    const { taskId, status, failures } = payloadSchema.parse(payload);
    const task = await db().task.findUnique({ where: { id: taskId } });
    // A newer status has a callback of its own, which this one must not follow.
    if (!task?.callbackUrl || task.status !== status) return;
    const again = (seconds: number, failures: number) =>
      enqueue(db(), NAME, { taskId, status, failures }, { runAt: new Date(Date.now() + seconds * 1000) });

    const sending = sendingUserIds();
    const sendingForUser = sending.filter((id) => id === task.userId).length;
    if (sending.length >= MAX_SENDING || sendingForUser >= MAX_SENDING_PER_USER)
      return again(1 + 4 * Math.random(), failures);

    const error = await attempt(task, task.callbackUrl);
    if (!error) return noteEvent(db(), taskId, { event: 'callback_delivered', detail: status });
    const waitSeconds = error instanceof AddressRefused ? undefined : RETRY_SECONDS[failures];
    if (waitSeconds) await again(waitSeconds, failures + 1);
    const detail = `${messageOf(error).slice(0, 200)} (attempt ${failures + 1}${waitSeconds ? '' : ', the last'})`;
    await noteEvent(db(), taskId, { event: 'callback_failed', detail });
  },
};
