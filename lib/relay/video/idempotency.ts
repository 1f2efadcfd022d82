import { createHash } from 'node:crypto';
import { db } from '@/lib/db/client';
import type { Task } from '@/lib/db/generated/client';
import { ApiError, invalidField } from '@/lib/errors';
import type { Call } from '@/lib/http/call';
import { stringifyJson } from '@/lib/http/json';
import { processWide } from '@/lib/process-wide';

export interface Idempotency {
  idempotencyKey: string;
  requestHash: string;
}

export function idempotencyOf(call: Call, request: unknown, file?: Buffer): Idempotency | undefined {
  const idempotencyKey = call.headers['idempotency-key'];
  if (!idempotencyKey) return undefined;
  if (idempotencyKey.length > 255) throw invalidField('Idempotency-Key', 'Must be at most 255 characters');
  const requestHash = createHash('sha256')
    .update(stringifyJson(request))
    .update(file ?? '')
    .digest('hex');
  return { idempotencyKey, requestHash };
}

/** The task that an earlier request with this key made. */
export async function earlierTask(userId: number, { idempotencyKey, requestHash }: Idempotency): Promise<Task | null> {
  const task = await db().task.findUnique({ where: { idempotencyKey_userId: { idempotencyKey, userId } } });
  if (task && task.requestHash !== requestHash) {
    throw new ApiError('conflict', 'This Idempotency-Key was already used for a different request.');
  }
  if (task?.status === 'submitting') {
    const message = `The first request with this Idempotency-Key (${task.id}) is not confirmed yet. Try again shortly.`;
    throw new ApiError('conflict', message, { retryAfterSeconds: 2 });
  }
  return task;
}

const lastInLine = processWide('video.idempotencyLines', () => new Map<string, Promise<unknown>>());

/**
 * Lets requests with one key through one at a time, so that a double click gets the first one's answer and not a 409.
 * Between instances, the unique index decides.
 */
export async function inTurn<T>(userId: number, { idempotencyKey }: Idempotency, work: () => Promise<T>): Promise<T> {
  const line = `${userId} ${idempotencyKey}`;
  const turn = (lastInLine().get(line) ?? Promise.resolve()).then(work, work);
  lastInLine().set(line, turn);
  try {
    return await turn;
  } finally {
    if (lastInLine().get(line) === turn) lastInLine().delete(line);
  }
}
