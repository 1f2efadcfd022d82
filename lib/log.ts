import pino from 'pino';
import { processWide } from '@/lib/process-wide';
import { settings } from '@/lib/settings';

/** Lines go out in batches and never block a call. If nothing reads them, those past the last limit are dropped. */
const BUFFERING = { sync: false, minLength: 8192, periodicFlush: 100, maxLength: 16 * 1024 * 1024 };

/** JSON lines on standard output. Pass errors as `err` and a call's id as `requestId`. */
export const log = processWide('log', () =>
  pino(
    {
      level: settings().logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // The default would copy every property, and a driver's error can carry its whole connection.
      serializers: {
        err: (error: unknown) => (error instanceof Error ? (error.stack ?? error.message) : String(error)),
      },
    },
    pino.destination(BUFFERING),
  ),
);
