import { z } from 'zod';
import { CURRENCIES, DEFAULT_CNY_PER_USD } from './money';
import { PRESETS } from './presets';
import { modelTypeSchema, rulePriceSchema } from './rule-config';
import { videoScalesSchema } from './video-scales';

export const billingRuleSchema = z
  .object({
    id: z.int(),
    model: z.string(),
    modelType: modelTypeSchema,
    billingType: z.literal('configurable'),
    currency: z.enum(CURRENCIES),
    effectiveTime: z.string(),
    expireTime: z.string().nullable(),
    /** 1 is on; 0 and 2 are off. */
    status: z.literal([0, 1, 2]),
    /** Counts this rule's own saves. */
    version: z.int(),
  })
  .and(rulePriceSchema);
export type BillingRule = z.infer<typeof billingRuleSchema>;

export const priceBookSchema = z.object({
  version: z.int(),
  cnyPerUsd: z.number(),
  modelPrices: z.record(z.string(), z.number()),
  /** A model price that is not listed here is in USD. */
  modelCurrencies: z.record(z.string(), z.enum(CURRENCIES)),
  videoScales: z.record(z.string(), videoScalesSchema),
  /** A group that is not listed here pays the full price. */
  groupRatios: z.record(z.string(), z.number()),
  rules: z.array(billingRuleSchema),
});

/** Every price at one version. Plain JSON, and never changed in place. */
export type PriceBook = z.infer<typeof priceBookSchema>;

export const EMPTY_BOOK: PriceBook = {
  version: 0,
  cnyPerUsd: DEFAULT_CNY_PER_USD,
  modelPrices: {},
  modelCurrencies: {},
  videoScales: {},
  groupRatios: {},
  rules: [],
};

/** What a new install starts with. */
export const DEFAULT_BOOK: PriceBook = {
  ...EMPTY_BOOK,
  modelPrices: { ...PRESETS.klingDefault.modelPrices, ...PRESETS.soraList.modelPrices },
  videoScales: { ...PRESETS.klingDefault.videoScales, ...PRESETS.soraList.videoScales },
  groupRatios: { default: 1 },
};
