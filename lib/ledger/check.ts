import { BEGIN_SNAPSHOT, sqlTransaction } from '@/lib/db/sql-transaction';

const MAX_PROBLEMS_PER_PROOF = 50;

/** Each query returns one sentence for every place where its claim is false. */
const PROOFS = {
  'user figures': `
    SELECT format('User %s has quota %s, used %s, held %s and %s calls; the entries give %s, %s, %s and %s',
      id, quota, used_quota, held_quota, request_count, total_quota, total_used, total_held, calls)
    FROM (
      SELECT id, quota, used_quota, held_quota, request_count, coalesce(total_quota, 0) AS total_quota,
        coalesce(total_used, 0) AS total_used, coalesce(total_held, 0) AS total_held, coalesce(calls, 0) AS calls
      FROM users LEFT JOIN (
        SELECT user_id, sum(quota_delta) AS total_quota, sum(used_delta) AS total_used, sum(held_delta) AS total_held,
          count(*) FILTER (WHERE kind IN ('settle', 'charge')) AS calls
        FROM ledger_entries GROUP BY user_id
      ) totals ON user_id = id
    ) figures
    WHERE (quota, used_quota, held_quota, request_count) <> (total_quota, total_used, total_held, calls)`,
  'key figures': `
    SELECT format('Key %s has used %s and held %s; the entries give %s and %s',
      id, used_quota, held_quota, coalesce(total_used, 0), coalesce(total_held, 0))
    FROM api_keys LEFT JOIN (
      SELECT key_id, sum(used_delta) AS total_used, sum(held_delta) AS total_held FROM ledger_entries GROUP BY key_id
    ) totals ON key_id = id
    WHERE (used_quota, held_quota) <> (coalesce(total_used, 0), coalesce(total_held, 0))`,
  'running balances': `
    SELECT format('Entry %s shows a balance of %s; the entries up to it give %s', id, balance_after, running)
    FROM (
      SELECT id, balance_after, sum(quota_delta) OVER (PARTITION BY user_id ORDER BY id) AS running FROM ledger_entries
    ) entries
    WHERE balance_after <> running`,
  'holds and charges of each call': `
    SELECT format('Call %s %s', ref, problem) FROM (
      SELECT ref, CASE
        WHEN coalesce(held, 0) <> coalesce(holds.quota, 0)
          THEN format('holds %s by its entries, but %s is on hold', coalesce(held, 0), coalesce(holds.quota, 0))
        WHEN charges > 1 THEN 'was charged twice'
        WHEN used < 0 OR paid <> used THEN format('paid %s for a use of %s', paid, used)
        WHEN refunds > 0 AND used <> 0 THEN format('was refunded, but still costs %s', used)
        WHEN used <> logged.quota THEN format('cost %s, but its log row says %s', used, logged.quota)
      END AS problem
      FROM (
        SELECT ref, sum(held_delta) AS held, sum(used_delta) AS used, -sum(quota_delta) AS paid,
          count(*) FILTER (WHERE kind IN ('settle', 'charge')) AS charges, count(*) FILTER (WHERE kind = 'refund') AS refunds
        FROM ledger_entries WHERE kind NOT IN ('credit', 'debit') GROUP BY ref
      ) totals FULL JOIN holds USING (ref) LEFT JOIN request_logs logged ON logged.id = ref
    ) calls WHERE problem IS NOT NULL`,
  'logged charges': `
    SELECT format('Call %s is logged at %s, but has no entry', id, quota) FROM request_logs logged
    WHERE quota <> 0 AND NOT EXISTS (SELECT FROM ledger_entries WHERE ref = logged.id)`,
  'charges and refunds of each task': `
    SELECT format('Task %s %s', id, problem) FROM (
      SELECT id, CASE
        WHEN (vendor_task_id IS NULL) <> (upfront IS NULL)
          THEN CASE WHEN upfront IS NULL THEN 'was accepted, but not charged' ELSE 'was charged, but not accepted' END
        WHEN upfront_quota <> upfront THEN format('shows %s up front; its entry says %s', upfront_quota, upfront)
        WHEN status = 'failed' AND refunds <> 1 THEN format('failed, but was refunded %s times', refunds)
        WHEN status <> 'failed' AND refunds > 0 THEN format('was refunded, but is %s', status)
        WHEN quota <> coalesce(used, 0) THEN format('shows a charge of %s; its entries give %s', quota, coalesce(used, 0))
      END AS problem
      FROM tasks LEFT JOIN (
        SELECT ref, sum(used_delta) AS used, sum(used_delta) FILTER (WHERE kind = 'charge') AS upfront,
          count(*) FILTER (WHERE kind = 'refund') AS refunds
        FROM ledger_entries WHERE kind IN ('charge', 'adjust', 'refund') GROUP BY ref
      ) totals ON ref = request_id
    ) checked WHERE problem IS NOT NULL`,
  'open tasks': `
    SELECT format('Task %s is open, but nothing will poll it', id) FROM tasks
    WHERE status IN ('submitting', 'queued', 'running') AND NOT EXISTS (SELECT FROM task_polls WHERE task_id = id)`,
};

export interface LedgerCheck {
  ok: boolean;
  problems: string[];
}

/** Proves, on one snapshot, that every figure follows from the entries. Safe to run under load. */
export function checkLedger(onProof?: (claim: string) => void): Promise<LedgerCheck> {
  return sqlTransaction(async (client) => {
    const problems: string[] = [];
    for (const [claim, sql] of Object.entries(PROOFS)) {
      onProof?.(claim);
      const { rows } = await client.query<[string]>({
        text: `${sql} LIMIT ${MAX_PROBLEMS_PER_PROOF}`,
        rowMode: 'array',
      });
      problems.push(...rows.flat());
    }
    return { ok: problems.length === 0, problems };
  }, BEGIN_SNAPSHOT);
}
