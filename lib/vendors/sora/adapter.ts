import { z } from 'zod';
import { isRecord } from '@/lib/http/json';
import { modelVerdict } from '@/lib/vendors/refusal';
import {
  lenient,
  reportedSecondsSchema,
  type TaskAdapter,
  type TaskReport,
  vendorIdSchema,
  verdictByStatus,
} from '@/lib/vendors/task';
import { identifier } from '@/lib/vendors/video-fields';

const YEAR_2100_SECONDS = 4_102_444_800;
/** How a gateway in front of the vendor says that our account there is spent. */
const GATEWAY_FUNDS_CODES = new Set<unknown>(['insufficient_user_quota', 'insufficient_key_quota', 'budget_exceeded']);

const STATES = new Map<string, TaskReport['state']>([
  ['queued', 'queued'],
  ['in_progress', 'running'],
  ['completed', 'succeeded'],
  ['failed', 'failed'],
]);

export const soraSizeSchema = z.string().regex(/^[1-9]\d{2,3}x[1-9]\d{2,3}$/, 'Must be a size such as 1280x720');

const videoSchema = z.object({
  id: vendorIdSchema,
  status: z.string().catch(''),
  progress: lenient(z.number().min(0).max(100).transform(Math.floor)),
  model: lenient(identifier),
  size: lenient(soraSizeSchema),
  seconds: lenient(reportedSecondsSchema),
  expires_at: lenient(z.number().positive().max(YEAR_2100_SECONDS)),
  error: lenient(z.object({ message: z.string() })),
});

export const soraVideoPath = (id: string) => `/videos/${encodeURIComponent(id)}`;

export const soraAdapter: TaskAdapter = {
  authorization: (secret) => `Bearer ${secret}`,
  statusPath: (_type, id) => soraVideoPath(id),
  lookupPath: () => undefined,
  isRefusal: (body) => isRecord(body) && !body.id && Boolean(body.error),

  report(body) {
    const video = videoSchema.safeParse(body).data;
    if (!video) return undefined;
    const { id, status, progress, model, size, seconds, expires_at, error } = video;
    const state = STATES.get(status) ?? 'unknown';
    return {
      vendorTaskId: id,
      state,
      vendorStatus: status,
      progress,
      model,
      size,
      seconds,
      failReason: error?.message,
      expiresAt: expires_at === undefined ? undefined : new Date(expires_at * 1000),
      result: state === 'succeeded' ? { videos: [{ id, seconds }] } : undefined,
    };
  },

  verdict(status, body) {
    const code = isRecord(body) && isRecord(body.error) ? body.error.code : undefined;
    if (GATEWAY_FUNDS_CODES.has(code)) return { kind: 'out_of_funds' };
    const verdict = modelVerdict(status, body);
    return verdict.kind === 'out_of_funds' || verdict.kind === 'key_revoked' ? verdict : verdictByStatus(status);
  },
};
