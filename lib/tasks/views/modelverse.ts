import type { Task } from '@/lib/db/generated/client';
import { publicId, statusOf, unixSeconds } from '@/lib/tasks/stored';

const STATUSES = {
  submitting: 'Pending',
  queued: 'Pending',
  running: 'Running',
  succeeded: 'Success',
  failed: 'Failure',
};

export function modelverseTaskView(task: Task) {
  return {
    output: {
      task_id: publicId(task),
      task_status: STATUSES[statusOf(task)],
      urls: task.status === 'succeeded' ? task.resultUrls : undefined,
      submit_time: unixSeconds(task.createdAt),
      finish_time: unixSeconds(task.finishedAt),
      error_message: task.failReason ?? undefined,
    },
    usage: task.finishedAt && task.seconds !== null ? { duration: Math.round(task.seconds) } : undefined,
  };
}
