import { z } from 'zod';
import { CURRENCIES } from './money';
import { MULTIPLIER_NAMES, RECEIPT_NOTES, type Receipt, UNIT_BY_ITEM } from './receipt';
import { rulePriceSchema } from './rule-config';
import type { PriceTerms } from './terms';
import { type Usage, VIDEO_ACTIONS } from './usage';
import { videoScalesSchema } from './video-scales';

// These read back what was stored as JSON beside a log row or a task.

export const priceTermsSchema: z.ZodType<PriceTerms> = z.object({
  model: z.string(),
  price: z.union([
    z.object({ kind: z.literal('model_price'), price: z.number(), scales: videoScalesSchema.optional() }),
    rulePriceSchema,
  ]),
  ruleId: z.int().optional(),
  currency: z.enum(CURRENCIES),
  groupRatio: z.string(),
  cnyPerUsd: z.string(),
  priceVersion: z.int(),
});

export const receiptSchema: z.ZodType<Receipt> = z.object({
  quota: z.int(),
  amount: z.string(),
  currency: z.enum(CURRENCIES),
  lines: z.array(
    z.object({
      item: z.keyof(z.object(UNIT_BY_ITEM)),
      detail: z.string().optional(),
      quantity: z.number(),
      unitPrice: z.string().nullable(),
      per: z.int().optional(),
      multipliers: z
        .array(z.object({ name: z.enum(MULTIPLIER_NAMES), option: z.string().optional(), value: z.string() }))
        .optional(),
      amount: z.string(),
    }),
  ),
  priceVersion: z.int(),
  ruleId: z.int().optional(),
  tier: z.object({ min: z.int(), max: z.int() }).optional(),
  groupRatio: z.string(),
  cnyPerUsd: z.string(),
  usageSource: z.enum(['reported', 'estimated']),
  notes: z.array(z.enum(RECEIPT_NOTES)).optional(),
});

const quantity = z.number().optional();

const tokenUsage = z.object({
  input: quantity,
  cached: quantity,
  cacheWrite: quantity,
  cacheWrite1h: quantity,
  audioInput: quantity,
  imageInput: quantity,
  videoInput: quantity,
  output: quantity,
  reasoning: quantity,
  audioOutput: quantity,
  imageOutput: quantity,
});

export const usageSchema: z.ZodType<Usage> = tokenUsage.extend({
  otherModels: z.array(z.object({ model: z.string(), usage: tokenUsage })).optional(),
  toolCalls: z.record(z.string(), z.number()).optional(),
  images: quantity,
  seconds: quantity,
  characters: quantity,
  action: z.enum(VIDEO_ACTIONS).optional(),
  mode: z.string().optional(),
  size: z.string().optional(),
  resolution: quantity,
  hasAudio: z.boolean().optional(),
  hasVoice: z.boolean().optional(),
  hasVideoInput: z.boolean().optional(),
});
