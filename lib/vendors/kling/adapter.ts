import { z } from 'zod';
import { isRecord } from '@/lib/http/json';
import { klingAuthorization } from '@/lib/vendors/kling/auth';
import {
  decimalTextSchema,
  lenient,
  reportedSecondsSchema,
  resultUrlSchema,
  type TaskAdapter,
  type TaskReport,
  type TaskResult,
  vendorIdSchema,
  verdictByStatus,
} from '@/lib/vendors/task';
import type { Verdict } from '@/lib/vendors/verdict';

const RESULT_LIFETIME_MS = 30 * 24 * 3600 * 1000;

const STATES = new Map<string, TaskReport['state']>([
  ['submitted', 'queued'],
  ['processing', 'running'],
  ['succeed', 'succeeded'],
  ['failed', 'failed'],
]);

const VERDICTS = new Map<number, Verdict['kind']>([
  [1000, 'key_revoked'],
  [1001, 'key_revoked'],
  [1002, 'key_revoked'],
  // An early or expired token is a fault of a clock, not of the key.
  [1003, 'retryable'],
  [1004, 'retryable'],
  [1100, 'key_revoked'],
  [1101, 'out_of_funds'],
  [1102, 'out_of_funds'],
  // No right to one model: the key still serves the others.
  [1103, 'retryable'],
  [1200, 'client_error'],
  [1201, 'client_error'],
  [1202, 'client_error'],
  [1203, 'client_error'],
  [1300, 'client_error'],
  [1301, 'client_error'],
  [1302, 'rate_limited'],
  [1303, 'rate_limited'],
  [1304, 'key_revoked'],
  [5000, 'outcome_unknown'],
  [5001, 'retryable'],
  [5002, 'outcome_unknown'],
]);

const videoSchema = z.object({
  id: lenient(vendorIdSchema),
  url: resultUrlSchema,
  watermark_url: lenient(resultUrlSchema),
  duration: lenient(reportedSecondsSchema),
});

/** Details are stored as JSON and read back as doubles, so a 64-bit number among them is kept as text. */
function described(id: string, details: object): { id: string; details: Record<string, unknown> } {
  const text = JSON.stringify(details, (_name, item: unknown) => (typeof item === 'bigint' ? String(item) : item));
  return { id, details: JSON.parse(text) };
}

const klingElementSchema = z
  .looseObject({ element_id: vendorIdSchema })
  .transform(({ element_id, ...details }) => described(element_id, details));

const klingVoiceSchema = z
  .looseObject({ voice_id: vendorIdSchema })
  .transform(({ voice_id, ...details }) => described(voice_id, details));

const resultSchema = z.object({
  videos: lenient(z.array(videoSchema).min(1).max(20)),
  elements: lenient(z.array(klingElementSchema).min(1).max(20)),
  voices: lenient(z.array(klingVoiceSchema).min(1).max(20)),
});

const taskSchema = z.object({
  task_id: vendorIdSchema,
  task_status: z.string().catch(''),
  task_status_msg: lenient(z.string()),
  final_unit_deduction: lenient(decimalTextSchema),
  task_result: z.unknown().optional(),
});

function readResult(value: unknown): TaskResult | undefined {
  const { videos, elements, voices } = resultSchema.safeParse(value).data ?? {};
  if (!videos && !elements && !voices) return undefined;
  return {
    videos: videos?.map(({ id, url, watermark_url, duration }) => ({
      id,
      url,
      watermarkUrl: watermark_url,
      seconds: duration,
    })),
    elements,
    voices,
  };
}

/** The path of a task type after `/v1`, at the vendor and here alike. */
export function klingTaskPath(type: string): string {
  return `/${type.includes('custom-') ? 'general' : 'videos'}/${type}`;
}

const statusPath = (type: string, id: string) => `${klingTaskPath(type)}/${encodeURIComponent(id)}`;

export const klingAdapter: TaskAdapter = {
  authorization: klingAuthorization,
  statusPath,
  lookupPath: (type, externalId) => (type === 'advanced-lip-sync' ? undefined : statusPath(type, externalId)),
  isRefusal: (body) => isRecord(body) && typeof body.code === 'number' && body.code !== 0,

  report(body) {
    const task = taskSchema.safeParse(isRecord(body) ? body.data : undefined).data;
    if (!task) return undefined;
    const report: TaskReport = {
      vendorTaskId: task.task_id,
      state: STATES.get(task.task_status) ?? 'unknown',
      vendorStatus: task.task_status,
      failReason: task.task_status_msg,
      vendorUnits: task.final_unit_deduction,
    };
    if (report.state !== 'succeeded') return report;
    const result = readResult(task.task_result);
    if (!result) return { ...report, state: 'unknown' };
    const video = result.videos?.[0];
    const expiresAt = video && new Date(Date.now() + RESULT_LIFETIME_MS);
    return { ...report, result, seconds: video?.seconds, expiresAt };
  },

  verdict(status, body) {
    const kind = isRecord(body) && typeof body.code === 'number' ? VERDICTS.get(body.code) : undefined;
    return kind ? { kind } : verdictByStatus(status);
  },
};
