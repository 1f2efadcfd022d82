import { isDatabaseDown } from '@/lib/db/errors';
import { ApiError } from '@/lib/errors';
import { log } from '@/lib/log';

/** What the caller may be told about an error. The cause of a surprise goes to the log alone. */
export function asApiError(error: unknown, requestId: string): ApiError {
  if (error instanceof ApiError) return error;
  if (isDatabaseDown(error)) {
    log().warn({ requestId, err: error }, 'the database is unavailable');
    return new ApiError('database_unavailable', 'The database is unavailable. Try again shortly.', {
      retryAfterSeconds: 1,
    });
  }
  log().error({ requestId, err: error }, 'unexpected error');
  return new ApiError('internal_error', `Something went wrong on our side. Request id: ${requestId}`);
}
