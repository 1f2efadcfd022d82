import type { Transaction } from '@/lib/db/client';
import { storableJson, storableText } from '@/lib/db/storable';
import { applyAllIn, type CallRef, type Move } from '@/lib/ledger/moves';
import type { Receipt } from '@/lib/pricing/receipt';
import type { Usage } from '@/lib/pricing/usage';

/** Moves a task's charge to its final receipt, or gives all of it back. */
export type Revision = { kind: 'adjust'; usage: Usage; receipt: Receipt } | { kind: 'refund'; reason: string };

type LoggedMove = Move & { usage?: Usage; receipt?: Receipt };

function moveOf(call: CallRef, revision: Revision): LoggedMove {
  if (revision.kind === 'adjust') return { ...call, ...revision, quota: revision.receipt.quota };
  return { ...call, kind: 'refund', quota: 0, note: storableText(revision.reason, 500) };
}

/**
 * Revises the charges of many tasks at once, and their log rows with them. Returns how many were revised; the rest
 * had been before.
 */
export async function reviseCharges(tx: Transaction, revisions: [CallRef, Revision][]): Promise<number> {
  const applied = await applyAllIn(
    tx,
    revisions.map(([call, revision]) => moveOf(call, revision)),
  );
  if (applied.length === 0) return 0;
  await tx.$executeRaw`
    UPDATE request_logs logged SET quota = move.quota,
      cost_quota = CASE kind WHEN 'refund' THEN cost_quota * 0
        ELSE coalesce(round(cost_quota::numeric * move.quota / nullif(logged.quota, 0)), cost_quota) END,
      usage = coalesce(move.usage, logged.usage), receipt = coalesce(move.receipt, logged.receipt),
      outcome = CASE kind WHEN 'refund' THEN 'refunded' ELSE outcome END,
      error_code = CASE kind WHEN 'refund' THEN 'task_failed' ELSE error_code END, error = coalesce(note, error)
    FROM json_to_recordset(${storableJson(applied)}::text::json)
      AS move (kind text, ref text, quota bigint, note text, usage json, receipt json)
    WHERE id = ref AND id = ANY (${applied.map(({ ref }) => ref)})`;
  return applied.length;
}
