import type { Transaction } from '@/lib/db/client';
import { storableJson } from '@/lib/db/storable';
import { ApiError } from '@/lib/errors';
import { newId } from '@/lib/ids';
import { ledgerClock } from '@/lib/ledger/clock';
import type { LogRow } from '@/lib/ledger/log-row';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import { processWide } from '@/lib/process-wide';

export type EntryKind = 'hold' | 'settle' | 'release' | 'charge' | 'adjust' | 'refund' | 'credit' | 'debit';

/** Whose call it is. `ref` is its request id. */
export interface CallRef {
  ref: string;
  userId: number;
  keyId: number;
  /** When it happened, if not now. */
  at?: Date;
}

/** One input of the SQL function `ledger_apply`, which holds the rules. */
export interface Move {
  kind: EntryKind;
  ref: string;
  userId: number;
  keyId?: number;
  quota: number;
  note?: string;
  model?: string;
  path?: string;
  at?: Date;
}

export interface Unapplied {
  move_ref: string;
  reason: 'repeat' | 'invalid' | 'too_large' | 'user_short' | 'key_short' | 'budget_short';
  available: string | null;
}

export const instanceId = processWide('instanceId', () => newId('ins'));

const SHORTAGES = {
  user_short: ['insufficient_user_quota', 'The balance is too low'],
  key_short: ['insufficient_key_quota', 'This key has too little quota left'],
  budget_short: ['budget_exceeded', "This key's budget for the period is spent"],
} as const;

const inWords = (quota: number) => `${quota} quota (${Number((quota / QUOTA_PER_USD).toFixed(6))} USD)`;

export function assertValid({ kind, quota }: Move): void {
  if (!Number.isSafeInteger(quota) || quota < 0) throw new RangeError(`The ledger refuses a ${kind} of ${quota} quota`);
}

/** True if the move was applied now, false if it had been before. Throws if it was refused. */
export function wasApplied(move: Move, unapplied: Unapplied | undefined): boolean {
  if (!unapplied) return true;
  const { reason } = unapplied;
  if (reason === 'repeat') return false;
  if (reason === 'invalid') throw new RangeError(`The ledger refuses the ${move.kind} of ${move.ref}`);
  if (reason === 'too_large') throw new ApiError('invalid_request', 'quota: the balance would pass its upper limit');
  const [code, cause] = SHORTAGES[reason];
  throw new ApiError(
    code,
    `${cause}: ${inWords(move.quota)} needed, ${inWords(Number(unapplied.available))} available.`,
  );
}

/** Applies moves inside a transaction, so that they commit with their cause. Returns those that were not repeats. */
export async function applyAllIn<M extends Move>(tx: Transaction, moves: M[], logRow?: LogRow): Promise<M[]> {
  if (moves.length === 0) return [];
  for (const move of moves) {
    assertValid(move);
    move.at ??= ledgerClock().at;
  }
  const logs = logRow ? storableJson([logRow]) : null;
  const rows = await tx.$queryRaw<Unapplied[]>`
    SELECT move_ref, reason, available::text
    FROM ledger_apply(${instanceId()}, ${storableJson(moves)}::text::json, ${logs}::text::json)`;
  const unapplied = new Map(rows.map((row) => [row.move_ref, row]));
  return moves.filter((move) => wasApplied(move, unapplied.get(move.ref)));
}

export async function applyIn(tx: Transaction, move: Move, logRow?: LogRow): Promise<boolean> {
  return (await applyAllIn(tx, [move], logRow)).length > 0;
}
