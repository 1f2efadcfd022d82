import { z } from 'zod';
import { switchableStatus } from '@/lib/accounts/schemas';
import { isAddressRange } from '@/lib/http/address-range';
import { futureTime, idPageQuery, quotaAmount, rowId, searchText } from '@/lib/http/schemas';

export const BUDGET_PERIODS = ['day', 'month'] as const;
export const KEY_STATES = ['active', 'disabled', 'expired', 'exhausted', 'revoked'] as const;

const addressRange = z
  .string()
  .trim()
  .max(100)
  .refine(isAddressRange, { error: ({ input }) => `${input} is not an IP address or a CIDR range` });

export const newKeySchema = z.strictObject({
  name: z.string().trim().min(1).max(100),
  quota: quotaAmount.nullish().describe('All that the key may ever spend. None is unlimited'),
  budget: z
    .strictObject({ quota: quotaAmount, period: z.enum(BUDGET_PERIODS) })
    .nullish()
    .describe('What the key may spend in each day or month, in UTC'),
  expiresAt: futureTime.nullish(),
  allowedModels: z.array(z.string().trim().min(1).max(300)).max(500).optional().describe('Empty allows all'),
  allowedAddresses: z.array(addressRange).max(100).optional().describe('Empty allows all'),
  requestsPerMinute: z.int().min(1).max(1_000_000).nullish(),
});

export const keyChangesSchema = newKeySchema.extend({ status: switchableStatus }).partial();

export const ownKeyQuery = idPageQuery.extend({
  q: searchText.describe('Part of the name or of the hint'),
  state: z.enum(KEY_STATES).optional().describe('By default, all but the revoked'),
});

export const keyQuery = ownKeyQuery.extend({ userId: rowId.optional() });

export type KeyState = (typeof KEY_STATES)[number];
export type NewKey = z.output<typeof newKeySchema>;
export type KeyChanges = z.output<typeof keyChangesSchema>;
export type KeyQuery = z.output<typeof keyQuery>;
