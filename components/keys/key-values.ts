import { z } from 'zod';
import { BUDGET_PERIODS, newKeySchema } from '@/lib/accounts/key-schemas';
import { quotaAmount } from '@/lib/http/schemas';
import type { Key } from './types';

export const keyFormSchema = newKeySchema.omit({ budget: true }).extend({
  owner: z.string().trim().min(1),
  budgetQuota: quotaAmount.nullable(),
  budgetPeriod: z.enum(BUDGET_PERIODS),
  // An expiry that has passed may stay. The server judges a changed one.
  expiresAt: z.string().nullable(),
});

export type KeyValues = z.infer<typeof keyFormSchema>;

export function keyValues(owner: string, key?: Key): KeyValues {
  return {
    owner,
    name: key?.name ?? '',
    quota: key?.quota ?? null,
    budgetQuota: key?.budget?.quota ?? null,
    budgetPeriod: key?.budget?.period ?? 'month',
    expiresAt: key?.expiresAt ?? null,
    requestsPerMinute: key?.requestsPerMinute ?? null,
    allowedModels: key?.allowedModels ?? [],
    allowedAddresses: key?.allowedAddresses ?? [],
  };
}

export function keyBody({ owner, budgetQuota, budgetPeriod, ...fields }: KeyValues) {
  return { ...fields, budget: budgetQuota === null ? null : { quota: budgetQuota, period: budgetPeriod } };
}
