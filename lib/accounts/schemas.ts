import { z } from 'zod';
import { quotaAmount } from '@/lib/http/schemas';

export const newUserSchema = z.strictObject({
  username: z.string().trim().min(1).max(100),
  password: z.string().min(8).max(200),
  group: z.string().trim().max(200).optional(),
  quota: quotaAmount.optional(),
});

export const newKeySchema = z.strictObject({
  name: z.string().trim().min(1).max(100),
  quota: quotaAmount.nullish(),
});

export type NewUser = z.output<typeof newUserSchema>;
export type NewKey = z.output<typeof newKeySchema>;
