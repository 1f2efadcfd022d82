import { z } from 'zod';
import { futureTime, idPageQuery, searchText } from '@/lib/http/schemas';

export const newBatchSchema = z.strictObject({
  name: z.string().trim().min(1).max(100),
  quota: z.int().positive().describe('What each code is worth'),
  count: z.int().min(1).max(1000),
  expiresAt: futureTime.nullish(),
});

export const batchQuery = idPageQuery.extend({
  q: searchText.describe('Part of a batch’s name, or the last five characters of a code'),
});

/** `key` is one-api's name for the code. */
export const redeemSchema = z.strictObject({ key: z.string().trim().min(1).max(200) });

export type NewBatch = z.output<typeof newBatchSchema>;
export type BatchQuery = z.output<typeof batchQuery>;
