import { RateLimiterPostgres } from 'rate-limiter-flexible';
import { pool } from '@/lib/db/client';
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
