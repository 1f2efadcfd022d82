import { ApiError } from '@/lib/errors';
import { divide, exact, type Fraction, multiply, round, toDecimal } from './fraction';

export const QUOTA_PER_USD = 500_000;
export const DEFAULT_CNY_PER_USD = 7.3;

export const CURRENCIES = ['USD', 'CNY'] as const;
export type Currency = (typeof CURRENCIES)[number];

const MAX_QUOTA = BigInt(Number.MAX_SAFE_INTEGER);

function quotaPerUnit(currency: Currency, cnyPerUsd: string | number): Fraction {
  return currency === 'USD' ? exact(QUOTA_PER_USD) : divide(exact(QUOTA_PER_USD), exact(cnyPerUsd));
}

function roundedQuota(amount: Fraction, currency: Currency, cnyPerUsd: string | number): number {
  const quota = round(multiply(amount, quotaPerUnit(currency, cnyPerUsd)));
  if (quota > MAX_QUOTA) throw new ApiError('invalid_request', 'The amount is larger than any balance can hold');
  return Number(quota);
}

/** The one rounding of a charge. Anything that is not free costs at least 1 quota. */
export function chargeQuota(amount: Fraction, currency: Currency, cnyPerUsd: string | number): number {
  return amount.top === 0n ? 0 : Math.max(1, roundedQuota(amount, currency, cnyPerUsd));
}

/** A decimal amount, which may be negative, as the nearest whole quota. */
export function amountToQuota(amount: string | number, currency: Currency, cnyPerUsd: string | number): number {
  const text = String(amount);
  if (text.startsWith('-')) return 0 - roundedQuota(exact(text.slice(1)), currency, cnyPerUsd);
  return roundedQuota(exact(text), currency, cnyPerUsd);
}

/** What a quota, which may be negative, is worth: exact decimal text. */
export function quotaToAmount(quota: number, currency: Currency, cnyPerUsd: string | number): string {
  const amount = toDecimal(divide(exact(Math.abs(quota)), quotaPerUnit(currency, cnyPerUsd)));
  return quota < 0 ? `-${amount}` : amount;
}

export function quotaToUsd(quota: number): string {
  return quotaToAmount(quota, 'USD', 1);
}
