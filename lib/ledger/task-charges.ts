import type { Transaction } from '@/lib/db/client';
import { storableJson, storableText } from '@/lib/db/storable';
import { applyIn, type CallRef } from '@/lib/ledger/moves';
import type { Receipt } from '@/lib/pricing/receipt';
import type { Usage } from '@/lib/pricing/usage';

/** Moves a task's charge to its final receipt, and its log row with it. False if that had been done before. */
export async function adjust(tx: Transaction, call: CallRef, usage: Usage, receipt: Receipt): Promise<boolean> {
  if (!(await applyIn(tx, { kind: 'adjust', ...call, quota: receipt.quota }))) return false;
  await tx.$executeRaw`
    UPDATE request_logs
    SET quota = ${receipt.quota}, usage = ${storableJson(usage)}::text::json, receipt = ${storableJson(receipt)}::text::json,
      cost_quota = coalesce(round(cost_quota::numeric * ${receipt.quota} / nullif(quota, 0)), cost_quota)
    WHERE id = ${call.ref}`;
  return true;
}

/** Gives back all that a task was charged. False if that had been done before. */
export async function refund(tx: Transaction, call: CallRef, reason: string): Promise<boolean> {
  const note = storableText(reason, 500);
  if (!(await applyIn(tx, { kind: 'refund', ...call, quota: 0, note }))) return false;
  await tx.$executeRaw`
    UPDATE request_logs
    SET quota = 0, cost_quota = cost_quota * 0, outcome = 'refunded', error_code = 'task_failed', error = ${note}
    WHERE id = ${call.ref}`;
  return true;
}
