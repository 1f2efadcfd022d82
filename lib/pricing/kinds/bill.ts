import { ApiError } from '@/lib/errors';
import type { LineItem, Multiplier, Receipt, ReceiptNote } from '../receipt';

export const MILLION = 1_000_000;

/** A receipt line before its arithmetic. */
export interface Charge {
  item: LineItem;
  detail?: string;
  quantity: number;
  price: number | undefined;
  per?: number;
  multipliers?: Multiplier[];
}

/** What a pricing kind makes of a usage: which quantities at which prices. */
export interface Bill {
  charges: Charge[];
  notes: ReceiptNote[];
  tier?: Receipt['tier'];
}

/** A vendor's figure, made safe to multiply. */
export function count(value: number | undefined): number {
  return value !== undefined && value > 0 && Number.isFinite(value) ? value : 0;
}

export function noPriceFor(model: string, what: string): ApiError {
  return new ApiError('unsupported_option', `The model ${model} has no price for ${what}`);
}
