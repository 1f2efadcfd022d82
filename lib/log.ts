import { pino } from 'pino';
import { processWide } from '@/lib/process-wide';
import { settings } from '@/lib/settings';

/** JSON lines on standard output. Pass errors as `err` and a call's id as `requestId`. */
export const log = processWide('log', () =>
  pino({
    level: settings().logLevel,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    // The default would copy every property, and a driver's error can carry its whole connection.
    serializers: { err: (error: unknown) => (error instanceof Error ? (error.stack ?? error.message) : String(error)) },
  }),
);
