import type { Transaction } from '@/lib/db/client';
import { storableJson } from '@/lib/db/storable';

export interface JobContext {
  /** Starts at 1. */
  attempt: number;
  /** Aborts when the process is stopping. */
  signal: AbortSignal;
}

/** Background work on graphile-worker. Any instance may run it, several at once, and it may be repeated after a crash. */
export interface Job {
  name: string;
  /** Makes it recurring: each instance asks for a run this often. A run that throws is logged, not retried. */
  everyMs?(): number;
  run(payload: unknown, context: JobContext): Promise<void>;
}

interface EnqueueOptions {
  runAt?: Date;
  /** A run that throws is retried with exponential back-off. */
  maxAttempts?: number;
  /** Replaces a waiting job with the same key. */
  key?: string;
}

/** Queues a job in the transaction that causes it, so that neither happens without the other. */
export async function enqueue(tx: Transaction, name: string, payload: object, options: EnqueueOptions = {}) {
  const { runAt, maxAttempts = 10, key = null } = options;
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(${name}, ${storableJson(payload)}::text::json,
      run_at => ${runAt?.toISOString() ?? null}::text::timestamptz, max_attempts => ${maxAttempts}::int, job_key => ${key})`;
}
