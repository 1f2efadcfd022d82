import { z } from 'zod';
import type { Task } from '@/lib/db/generated/client';
import { publicId, resultOf, statusOf, unixSeconds } from '@/lib/tasks/stored';
import type { TaskResult } from '@/lib/vendors/task';

const KLING_STATUSES = {
  submitting: 'submitted',
  queued: 'submitted',
  running: 'processing',
  succeeded: 'succeed',
  failed: 'failed',
};
const ONE_API_STATUSES = {
  submitting: 'NOT_START',
  queued: 'SUBMITTED',
  running: 'IN_PROGRESS',
  succeeded: 'SUCCESS',
  failed: 'FAILURE',
};

const withParentVideo = z.object({
  data: z.object({
    task_info: z.object({ parent_video: z.object({ id: z.string(), url: z.string(), duration: z.string() }) }),
  }),
});

/** An element id is a JSON number that may pass 2^53, so this view needs a writer that takes bigints. */
export function klingElementView({ id, details }: NonNullable<TaskResult['elements']>[number]) {
  return { element_id: /^\d+$/.test(id) ? BigInt(id) : id, ...details };
}

function resultView({ videos, elements, voices }: TaskResult) {
  return {
    videos: videos?.map(({ id, url, watermarkUrl, seconds }) => ({
      id,
      url,
      watermark_url: watermarkUrl,
      duration: seconds?.toString(),
    })),
    elements: elements?.map(klingElementView),
    voices: voices?.map(({ id, details }) => ({ voice_id: id, ...details })),
  };
}

function parentVideo({ sourceVideoId, vendorReply }: Task) {
  if (!sourceVideoId) return undefined;
  return withParentVideo.safeParse(vendorReply).data?.data.task_info.parent_video ?? { id: sourceVideoId };
}

/** The task as Kling itself shows it. */
export function klingTaskView(task: Task) {
  return {
    task_id: publicId(task),
    task_status: KLING_STATUSES[statusOf(task)],
    task_status_msg: task.failReason ?? '',
    task_info: { external_task_id: task.externalId ?? undefined, parent_video: parentVideo(task) },
    created_at: task.createdAt.getTime(),
    updated_at: task.updatedAt.getTime(),
    task_result: resultView(resultOf(task)),
    final_unit_deduction: task.vendorUnits?.toFixed(),
  };
}

/** Kling's fields, and beside them those that clients of the one-api family read. */
export function klingQueryView(task: Task) {
  const view = klingTaskView(task);
  return {
    ...view,
    action: task.type,
    status: ONE_API_STATUSES[statusOf(task)],
    progress: `${task.finishedAt ? 100 : task.progress}%`,
    fail_reason: view.task_status_msg,
    submit_time: unixSeconds(task.createdAt),
    start_time: unixSeconds(task.startedAt) ?? 0,
    finish_time: unixSeconds(task.finishedAt) ?? 0,
    data: view,
  };
}
