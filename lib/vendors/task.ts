import { z } from 'zod';
import type { Verdict } from '@/lib/vendors/verdict';

const describedSchema = z.object({ id: z.string(), details: z.record(z.string(), z.unknown()) });

/** What a task made. Ids are text, because Kling's element ids do not fit a double. */
export const taskResultSchema = z.object({
  videos: z
    .array(
      z.object({
        id: z.string().optional(),
        url: z.string().optional(),
        watermarkUrl: z.string().optional(),
        seconds: z.number().optional(),
      }),
    )
    .optional(),
  elements: z.array(describedSchema).optional(),
  voices: z.array(describedSchema).optional(),
});
export type TaskResult = z.infer<typeof taskResultSchema>;

/** One vendor reply about a task, in the words of the state machine. */
export interface TaskReport {
  vendorTaskId: string;
  /** `unknown` is a status that we have no word for, or a success with nothing to show. It ends nothing. */
  state: 'queued' | 'running' | 'succeeded' | 'failed' | 'unknown';
  vendorStatus: string;
  progress?: number;
  failReason?: string;
  result?: TaskResult;
  expiresAt?: Date;
  /** What the vendor says that it ran. */
  model?: string;
  size?: string;
  seconds?: number;
  /** What the vendor took from the account, in its own units, as a decimal. */
  vendorUnits?: string;
}

/** All that the task life cycle knows of a vendor. An adapter only reads and names; it sends and decides nothing. */
export interface TaskAdapter {
  /** The `Authorization` header for a channel key. */
  authorization(secret: string): string | Promise<string>;
  statusPath(type: string, vendorTaskId: string): string;
  /** Where to find a task by the external id that we gave it, if the vendor allows that. */
  lookupPath(type: string, externalId: string): string | undefined;
  /** Reads the reply to a submission or a poll. Undefined if it names no task. */
  report(body: unknown): TaskReport | undefined;
  /** Whether the reply is an error, whatever its HTTP status says. */
  isRefusal(body: unknown): boolean;
  /** What a refused submission means. */
  verdict(status: number, body: unknown): Verdict;
}

/** The verdict when a vendor's error has no code that says more. A 500, 502 or 504 may come after the task was made. */
export function verdictByStatus(status: number): Verdict {
  if (status === 401) return { kind: 'key_revoked' };
  if (status === 402) return { kind: 'out_of_funds' };
  if (status === 429) return { kind: 'rate_limited' };
  if (status === 403 || status === 503 || (status >= 300 && status < 400)) return { kind: 'retryable' };
  if (status >= 400 && status < 500 && status !== 408) return { kind: 'client_error' };
  return { kind: 'outcome_unknown' };
}

/** A field of a reply that we can do without: anything unreadable counts as absent. */
export function lenient<Schema extends z.ZodType>(schema: Schema) {
  return schema.optional().catch(undefined);
}

/** An id in a reply. It goes back into paths, where only dots alone would survive escaping. */
export const vendorIdSchema = z
  .union([z.string(), z.bigint(), z.int()])
  .transform(String)
  .pipe(z.string().regex(/^(?!\.+$)[\x21-\x7e]{1,512}$/));

/** No real cost or length reaches a million, and one far above it could not be priced. */
export const decimalTextSchema = z
  .union([z.string(), z.number()])
  .transform(String)
  .pipe(z.string().regex(/^\d{1,6}(\.\d{1,20})?$/));

export const reportedSecondsSchema = decimalTextSchema.transform(Number).pipe(z.number().positive());

/** A result link. Only web addresses, because the console puts it in a page. */
export const resultUrlSchema = z
  .string()
  .max(8192)
  .regex(/^https?:\/\/[^\s\p{Cc}\p{Cs}]+$/iu);
