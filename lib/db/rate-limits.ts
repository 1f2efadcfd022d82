import { RateLimiterPostgres } from 'rate-limiter-flexible';
import { pool } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { processWide } from '@/lib/process-wide';

/** A fixed-window counter that all instances share. */
export function sharedLimiter(name: string, points: number, windowSeconds: number): () => RateLimiterPostgres {
  return processWide(
    `limiter.${name}`,
    () =>
      new RateLimiterPostgres({
        storeClient: pool(),
        storeType: 'pool',
        tableName: 'rate_limits',
        tableCreated: true,
        keyPrefix: name,
        points,
        duration: windowSeconds,
      }),
  );
}

/** Turns a limiter's refusal into a 429. */
export function refuseWhenSpent(outcome: unknown): never {
  if (!(outcome instanceof Error) && outcome instanceof Object && 'msBeforeNext' in outcome) {
    const retryAfterSeconds = Math.ceil(Number(outcome.msBeforeNext) / 1000);
    throw new ApiError('rate_limited', 'Too many attempts. Try again later.', { retryAfterSeconds });
  }
  throw outcome;
}
