import { stopSignal } from '@/cli/stop-signal';
import type { Watch } from '@/lib/backup/format';
import { isDatabaseDown } from '@/lib/db/errors';
import { messageOf } from '@/lib/errors';
import { SetupError } from '@/lib/settings';

const CLEAR_LINE = '\r\x1b[K';
const TERMINAL_EVERY_MS = 200;
const LOG_EVERY_MS = 5000;

/**
 * Runs work that may take minutes. Progress goes to standard error: one line that rewrites itself on a terminal, and a
 * line now and then in a log. Ctrl-C lets the work clean up, which includes stopping an embedded server that it started.
 */
export async function runLong<T>(work: (watch: Watch) => Promise<T>): Promise<T> {
  const { isTTY } = process.stderr;
  const stop = new AbortController();
  const startedMs = Date.now();
  let current: { step: string; fraction?: number } | undefined;

  function show(): void {
    if (!current) return;
    const percent = current.fraction === undefined ? '' : ` ${Math.floor(current.fraction * 100)}%`;
    const step = stop.signal.aborted ? 'Stopping' : current.step + percent;
    const line = `[${Math.round((Date.now() - startedMs) / 1000)}s] ${step}`;
    process.stderr.write(isTTY ? CLEAR_LINE + line : `${line}\n`);
  }

  function progress(step: string, fraction?: number): void {
    const isNewStep = step !== current?.step;
    current = { step, fraction };
    if (isNewStep) show();
  }

  void stopSignal().then(() => stop.abort());
  const timer = setInterval(show, isTTY ? TERMINAL_EVERY_MS : LOG_EVERY_MS);
  try {
    return await work({ progress, signal: stop.signal });
  } catch (error) {
    if (error instanceof Error && error.name === 'AbortError') throw new SetupError('Stopped. Nothing was changed.');
    throw isDatabaseDown(error)
      ? new SetupError(`The connection to the database was lost: ${messageOf(error)}`)
      : error;
  } finally {
    clearInterval(timer);
    if (isTTY) process.stderr.write(CLEAR_LINE);
  }
}
