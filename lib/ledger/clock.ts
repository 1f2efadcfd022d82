import { processWide } from '@/lib/process-wide';

/** Dates every move that names no time of its own. Unset while serving, so the database's clock applies. */
export const ledgerClock = processWide('ledger.clock', (): { at?: Date } => ({}));

/** Replays something from the past through the ordinary code. Only for a process that is serving no calls. */
export async function backDated<T>(at: Date, work: () => Promise<T>): Promise<T> {
  ledgerClock().at = at;
  try {
    return await work();
  } finally {
    ledgerClock().at = undefined;
  }
}
