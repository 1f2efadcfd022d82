import { z } from 'zod';

/** The settings that an operator changes in the console. */
export const optionsSchema = z.strictObject({
  displayCurrency: z.enum(['USD', 'CNY']),
  signUpEnabled: z.boolean(),
  /** 0 keeps the request log for ever. */
  logRetentionDays: z.int().min(0).max(3650),
  /** What one Kling unit costs the operator. It tells which tasks were sold below cost. */
  klingUnitPriceUsd: z.number().min(0).max(1000),
});

export type Options = z.infer<typeof optionsSchema>;

export const DEFAULT_OPTIONS: Options = {
  displayCurrency: 'USD',
  signUpEnabled: false,
  logRetentionDays: 0,
  klingUnitPriceUsd: 0.14,
};
