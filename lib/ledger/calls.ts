import type { Transaction } from '@/lib/db/client';
import { batchWriter } from '@/lib/ledger/batch-writer';
import { ledgerClock } from '@/lib/ledger/clock';
import type { LogRow } from '@/lib/ledger/log-row';
import { applyIn, assertValid, type CallRef, type Move, wasApplied } from '@/lib/ledger/moves';
import { processWide } from '@/lib/process-wide';

/** The refs of calls that this process is still serving. Any other hold of this instance is abandoned. */
export const liveHolds = processWide('ledger.liveHolds', () => new Set<string>());

async function write(move: Move, logRow?: LogRow): Promise<boolean> {
  assertValid(move);
  move.at ??= ledgerClock().at;
  return wasApplied(move, await batchWriter().write({ ref: move.ref, move, logRow, mustLand: move.kind !== 'hold' }));
}

async function endHold(move: Move, logRow: LogRow): Promise<boolean> {
  try {
    return await write(move, logRow);
  } finally {
    liveHolds().delete(move.ref);
  }
}

/** Reserves quota against user and key together, or throws a 403 that says what is needed and available. */
export async function hold(call: CallRef, quota: number, model: string, path: string): Promise<void> {
  liveHolds().add(call.ref);
  try {
    await write({ kind: 'hold', ...call, quota, model, path });
  } catch (error) {
    liveHolds().delete(call.ref);
    throw error;
  }
}

/** Ends a hold by charging the log row's quota, in full even above the hold. Waits out a database outage. */
export function settle(call: CallRef, logRow: LogRow): Promise<boolean> {
  return endHold({ kind: 'settle', ...call, quota: logRow.quota }, logRow);
}

/** Ends a hold without a charge. Waits out a database outage. */
export function release(call: CallRef, logRow: LogRow): Promise<boolean> {
  return endHold({ kind: 'release', ...call, quota: 0 }, logRow);
}

/** Ends a hold by charging for an accepted task. After the commit, the caller removes it from `liveHolds`. */
export function charge(tx: Transaction, call: CallRef, logRow: LogRow): Promise<boolean> {
  return applyIn(tx, { kind: 'charge', ...call, quota: logRow.quota }, logRow);
}

/** Logs a call that moved no money. */
export async function logUnbilled(logRow: LogRow): Promise<void> {
  await batchWriter().write({ ref: logRow.id, logRow, mustLand: false });
}
