const OUTAGE_CODES =
  /^(08...|57P0[123]|53300|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN|P100[128]|P1017|P2024|P2037)$/;
// pg gives these no code, and Prisma wraps some codes in text.
const OUTAGE_MESSAGES =
  /Connection terminated|connection error and is not queryable|timeout exceeded when trying to connect|Query read timeout|database system is (starting up|shutting down|in recovery|not yet accepting)|terminating connection|Can't reach database server|Server has closed the connection|DatabaseNotReachable|ConnectionClosed|Unable to start a transaction/;

export function errorCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Whether a database call failed for want of a working connection. It may still have been committed. */
export function isDatabaseDown(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return OUTAGE_CODES.test(errorCodeOf(error)) || OUTAGE_MESSAGES.test(error.message) || isDatabaseDown(error.cause);
}

export function isUniqueViolation(error: unknown): boolean {
  return ['P2002', '23505'].includes(errorCodeOf(error));
}
