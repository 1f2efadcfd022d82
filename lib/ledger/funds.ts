import type { Transaction } from '@/lib/db/client';
import { applyIn } from '@/lib/ledger/moves';

export interface Funding {
  /** Names this very change, such as `redemption:17`, so that a repeat of it does nothing. */
  ref: string;
  userId: number;
  quota: number;
  note: string;
  at?: Date;
}

/** Adds to a balance. False if this ref was credited before. */
export function credit(tx: Transaction, funding: Funding): Promise<boolean> {
  return applyIn(tx, { kind: 'credit', ...funding });
}

/** Takes from a balance, never more than is available. False if this ref was debited before. */
export function debit(tx: Transaction, funding: Funding): Promise<boolean> {
  return applyIn(tx, { kind: 'debit', ...funding });
}
