import type { Prisma } from '@/lib/db/generated/client';
import { statusOf } from '@/lib/tasks/stored';

/** The columns behind `summaryOf`. */
export const SUMMARY_COLUMNS = {
  id: true,
  createdAt: true,
  userId: true,
  provider: true,
  type: true,
  model: true,
  prompt: true,
  mode: true,
  size: true,
  seconds: true,
  status: true,
  progress: true,
  quota: true,
  upfrontQuota: true,
  parentId: true,
  familySize: true,
  resultUrls: true,
  resultExpiresAt: true,
  deletedAt: true,
} as const;

export type Summarised = Prisma.TaskGetPayload<{ select: typeof SUMMARY_COLUMNS }>;

/** Null where there is no video: not yet, or because the task failed or makes something else. */
export function videoState(task: Summarised): 'ready' | 'expired' | 'deleted' | null {
  if (task.status !== 'succeeded' || (task.provider !== 'sora' && task.resultUrls.length === 0)) return null;
  if (task.deletedAt) return 'deleted';
  return task.resultExpiresAt && task.resultExpiresAt <= new Date() ? 'expired' : 'ready';
}

/** What every view of a task shows. A customer sees all of it. */
export function summaryOf(task: Summarised) {
  const { id, createdAt, userId, type, model, prompt, mode, size, seconds, progress, quota, upfrontQuota } = task;
  return {
    ...{ id, createdAt, userId, type, model, prompt, mode, size, seconds, progress, quota, upfrontQuota },
    status: statusOf(task),
    parentId: task.parentId,
    hasFamily: task.parentId !== null || task.familySize > 1,
    video: videoState(task),
    hasThumbnail: task.provider === 'sora',
  };
}
