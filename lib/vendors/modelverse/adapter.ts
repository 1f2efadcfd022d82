import { z } from 'zod';
import { isRecord } from '@/lib/http/json';
import {
  lenient,
  reportedSecondsSchema,
  resultUrlSchema,
  type TaskAdapter,
  type TaskReport,
  vendorIdSchema,
  verdictByStatus,
} from '@/lib/vendors/task';

/** The task routes' own error codes. They are text: the leading zeros count. */
export const V3_ERROR_CODES = { noResources: '006001094', badResponse: '006001095', notCreated: '006001099' } as const;

const STATES = new Map<string, TaskReport['state']>([
  ['Pending', 'queued'],
  ['Running', 'running'],
  ['Success', 'succeeded'],
  ['Failure', 'failed'],
  ['Expired', 'failed'],
]);

const replySchema = z.object({
  output: z.object({
    task_id: vendorIdSchema,
    // The reply to a submission has no status.
    task_status: z.string().default('Pending').catch(''),
    urls: lenient(z.array(resultUrlSchema).min(1).max(20)),
    error_message: lenient(z.string()),
  }),
  usage: lenient(z.object({ duration: reportedSecondsSchema })),
});

const statusPath = (_type: string, id: string) => `/tasks/status?task_id=${encodeURIComponent(id)}`;

function errorCode(body: unknown): unknown {
  if (!isRecord(body)) return undefined;
  return isRecord(body.error) ? body.error.code : body.code;
}

export const modelverseAdapter: TaskAdapter = {
  authorization: (secret) => `Bearer ${secret}`,
  statusPath,
  lookupPath: statusPath,
  isRefusal: (body) => isRecord(body) && !body.output && Boolean(body.error ?? body.code),

  report(body) {
    const reply = replySchema.safeParse(body).data;
    if (!reply) return undefined;
    const { task_id, task_status, urls, error_message } = reply.output;
    const state = STATES.get(task_status) ?? 'unknown';
    const report = { vendorTaskId: task_id, state, vendorStatus: task_status, failReason: error_message };
    if (state !== 'succeeded') return report;
    if (!urls) return { ...report, state: 'unknown' };
    const seconds = reply.usage?.duration;
    return { ...report, seconds, result: { videos: urls.map((url) => ({ url, seconds })) } };
  },

  verdict(status, body) {
    const code = errorCode(body);
    const byStatus = verdictByStatus(status);
    // Both codes say that no task was made, whatever status they come with.
    if (code === V3_ERROR_CODES.noResources && byStatus.kind !== 'rate_limited') return { kind: 'retryable' };
    if (code === V3_ERROR_CODES.notCreated && byStatus.kind === 'outcome_unknown') return { kind: 'retryable' };
    return byStatus;
  },
};
