import type { Prisma, Task } from '@/lib/db/generated/client';
import { storableJson } from '@/lib/db/storable';
import { TASK_STATUSES, type TaskStatus } from '@/lib/tasks/model';
import { type TaskResult, taskResultSchema } from '@/lib/vendors/task';

export function statusOf(task: Pick<Task, 'status'>): TaskStatus {
  const status = TASK_STATUSES.find((known) => known === task.status);
  if (!status) throw new Error(`A task has the unknown status ${task.status}`);
  return status;
}

export function resultOf(task: Pick<Task, 'result'>): TaskResult {
  return taskResultSchema.parse(task.result ?? {});
}

/** The vendor's id, or our own for a task that the vendor has not confirmed. */
export function publicId(task: Pick<Task, 'id' | 'vendorTaskId'>): string {
  return task.vendorTaskId ?? task.id;
}

export function unixSeconds(date: Date | null): number | undefined {
  return date ? Math.floor(date.getTime() / 1000) : undefined;
}

/** Prisma takes only values that it knows to be plain JSON. */
export function jsonColumn(value: object): Prisma.InputJsonObject {
  return JSON.parse(storableJson(value));
}
