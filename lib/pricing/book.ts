import { type Currency, DEFAULT_CNY_PER_USD } from './money';
import { PRESETS } from './presets';
import type { ModelType, RulePrice } from './rule-config';
import type { ScaleRow } from './video-scales';

export type BillingRule = RulePrice & {
  id: number;
  model: string;
  modelType: ModelType;
  billingType: 'configurable';
  currency: Currency;
  effectiveTime: string;
  expireTime: string | null;
  /** 1 is on; 0 and 2 are off. */
  status: number;
  /** Counts this rule's own saves. */
  version: number;
};

/** Every price at one version. Plain JSON, and never changed in place. */
export interface PriceBook {
  version: number;
  cnyPerUsd: number;
  modelPrices: Record<string, number>;
  /** A model price that is not listed here is in USD. */
  modelCurrencies: Record<string, Currency>;
  videoScales: Record<string, ScaleRow[]>;
  /** A group that is not listed here pays the full price. */
  groupRatios: Record<string, number>;
  rules: BillingRule[];
}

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
