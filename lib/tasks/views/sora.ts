import { z } from 'zod';
import type { Task } from '@/lib/db/generated/client';
import { publicId, statusOf, unixSeconds } from '@/lib/tasks/stored';

const STATUSES = {
  submitting: 'queued',
  queued: 'queued',
  running: 'in_progress',
  succeeded: 'completed',
  failed: 'failed',
};

const withErrorCode = z.object({ error: z.object({ code: z.string() }) });

function errorOf({ status, failCode, failReason, vendorReply }: Task) {
  if (status !== 'failed') return null;
  const vendorCode = failCode === 'vendor_failed' ? withErrorCode.safeParse(vendorReply).data?.error.code : undefined;
  return { code: vendorCode ?? failCode, message: failReason };
}

export function soraVideoView(task: Task) {
  return {
    id: publicId(task),
    object: 'video',
    model: task.model,
    status: STATUSES[statusOf(task)],
    progress: task.progress,
    prompt: task.prompt,
    seconds: String(task.seconds),
    size: task.size,
    created_at: unixSeconds(task.createdAt),
    completed_at: task.status === 'succeeded' ? unixSeconds(task.finishedAt) : null,
    expires_at: unixSeconds(task.resultExpiresAt) ?? null,
    remixed_from_video_id: task.sourceVideoId,
    error: errorOf(task),
  };
}
