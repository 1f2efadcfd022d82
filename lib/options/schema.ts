import { z } from 'zod';

/** The settings that an operator changes in the console. */
export const optionsSchema = z.strictObject({
  displayCurrency: z.enum(['USD', 'CNY']),
  signUpEnabled: z.boolean(),
  /** 0 keeps the request log for ever. */
  logRetentionDays: z.int().min(0).max(3650),
});

export type Options = z.infer<typeof optionsSchema>;

export const DEFAULT_OPTIONS: Options = { displayCurrency: 'USD', signUpEnabled: false, logRetentionDays: 0 };
