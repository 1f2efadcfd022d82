import type { Currency } from './money';
import type { UsageSource } from './usage';

/** What each kind of line counts. */
export const UNIT_BY_ITEM = {
  input: 'token',
  cached_input: 'token',
  cache_write: 'token',
  cache_write_1h: 'token',
  text_input: 'token',
  audio_input: 'token',
  image_input: 'token',
  video_input: 'token',
  multimodal_input: 'token',
  output: 'token',
  text_output: 'token',
  audio_output: 'token',
  tool_call: 'call',
  call: 'call',
  image: 'image',
  video: 'second',
  video_block: 'block',
  audio: 'second',
  speech: 'character',
} as const;

export type LineItem = keyof typeof UNIT_BY_ITEM;

export const MULTIPLIER_NAMES = ['action', 'mode', 'size', 'sound', 'voice', 'video_input', 'exchange'] as const;

export interface Multiplier {
  name: (typeof MULTIPLIER_NAMES)[number];
  /** The action, mode or size that chose it; for `exchange`, the currency that the unit price is in. */
  option?: string;
  /** A decimal or an exact ratio: `1.5`, `0.07/0.042`. */
  value: string;
}

/** `amount` = `quantity` ÷ `per` × `unitPrice` × each multiplier, before the group ratio. */
export interface ReceiptLine {
  item: LineItem;
  /** Shown as it is: a tool's name, a matrix cell's `720p`, a block's `5s`. */
  detail?: string;
  quantity: number;
  /** Null for a tool call that has no price. */
  unitPrice: string | null;
  /** How many units `unitPrice` buys, when not one. */
  per?: number;
  multipliers?: Multiplier[];
  amount: string;
}

export const RECEIPT_NOTES = [
  'past_last_tier',
  'thinking_tiers',
  'thinking_prices',
  'multimodal_output_price',
  'matrix_audio',
  'matrix_silent',
  'matrix_default',
  'unpriced_tool',
  'borrowed_prices',
  'minimum_charge',
] as const;

export type ReceiptNote = (typeof RECEIPT_NOTES)[number];

/** Why a call cost what it did. Stored with its log row. */
export interface Receipt {
  quota: number;
  /** The lines' sum × `groupRatio` in `currency`, before rounding to quota. */
  amount: string;
  currency: Currency;
  lines: ReceiptLine[];
  priceVersion: number;
  /** Absent when the model price applied. */
  ruleId?: number;
  /** The input tokens [min, max) of the tier used, when the rule has a bound. A max of 0 is unlimited. */
  tier?: { min: number; max: number };
  groupRatio: string;
  cnyPerUsd: string;
  usageSource: UsageSource;
  notes?: ReceiptNote[];
}
