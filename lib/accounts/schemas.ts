import { z } from 'zod';
import { ROLE } from '@/lib/auth/roles';
import { quotaAmount } from '@/lib/http/schemas';
import { STATUS } from '@/lib/status';

const username = z
  .string()
  .trim()
  .min(1)
  .max(100)
  .refine((name) => !/[\p{Cc}\p{Cf}]/u.test(name), 'Must not contain invisible characters');
const password = z.string().min(8).max(200);
const group = z.string().trim().max(200);
const role = z.literal(Object.values(ROLE));
const email = z
  .string()
  .trim()
  .max(200)
  .regex(/^([^\s@]+@[^\s@]+)?$/, 'Must be an email address');

export const switchableStatus = z.literal([STATUS.enabled, STATUS.disabled]).describe('1 enabled, 2 disabled');

export const profileSchema = z.strictObject({ displayName: z.string().trim().max(100), email }).partial();

export const signUpSchema = profileSchema.extend({ username, password });

export const newUserSchema = signUpSchema.extend({
  group: group.optional(),
  role: role.optional(),
  quota: quotaAmount.nullish(),
});

export const userChangesSchema = profileSchema.extend({ group, role, status: switchableStatus }).partial();

export const passwordResetSchema = z.strictObject({ password });

export const passwordChangeSchema = z.strictObject({ currentPassword: z.string().min(1).max(1000), password });

export const balanceChangeSchema = z.strictObject({
  kind: z.enum(['credit', 'debit']),
  quota: z.int().positive(),
  reason: z.string().trim().min(1).max(500),
  idempotencyKey: z.string().min(1).max(100).describe('Any text. Sending it again for this user changes nothing'),
});

export type SignUp = z.output<typeof signUpSchema>;
export type NewUser = z.output<typeof newUserSchema>;
export type UserChanges = z.output<typeof userChangesSchema>;
export type PasswordChange = z.output<typeof passwordChangeSchema>;
export type BalanceChange = z.output<typeof balanceChangeSchema>;
