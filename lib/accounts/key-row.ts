import type { KeyChanges, KeyState } from '@/lib/accounts/key-schemas';
import type { ApiKey } from '@/lib/db/generated/client';
import { STATUS } from '@/lib/status';

/** The columns for a key's settings. One that was not sent stays undefined, and so unchanged. */
export function keyColumns({ quota, budget, ...fields }: KeyChanges) {
  const budgetColumns = budget !== undefined && {
    budgetQuota: budget?.quota ?? null,
    budgetPeriod: budget?.period ?? null,
  };
  return { ...fields, quotaLimit: quota, ...budgetColumns };
}

function stateOf(key: ApiKey, now: Date): KeyState {
  if (key.revokedAt) return 'revoked';
  if (key.status !== STATUS.enabled) return 'disabled';
  if (key.expiresAt && key.expiresAt <= now) return 'expired';
  return key.quotaLimit !== null && key.usedQuota >= key.quotaLimit ? 'exhausted' : 'active';
}

function budgetOf({ budgetQuota, budgetPeriod, lastUsedAt, dayUsedQuota, monthUsedQuota }: ApiKey, now: Date) {
  if (budgetQuota === null) return null;
  const isDaily = budgetPeriod === 'day';
  const startMs = Date.UTC(now.getUTCFullYear(), now.getUTCMonth(), isDaily ? now.getUTCDate() : 1);
  const lastUsed = isDaily ? dayUsedQuota : monthUsedQuota;
  const usedQuota = lastUsedAt && lastUsedAt.getTime() >= startMs ? lastUsed : 0n;
  return { quota: budgetQuota, period: isDaily ? ('day' as const) : ('month' as const), usedQuota };
}

/** A key as the API shows it, under the names that set it. */
export function keyView(key: ApiKey, now = new Date()) {
  const { keyHash, quotaLimit, budgetQuota, budgetPeriod, dayUsedQuota, monthUsedQuota, ...shown } = key;
  return { ...shown, state: stateOf(key, now), quota: quotaLimit, budget: budgetOf(key, now) };
}
