import Decimal from 'decimal.js';
import { amountToQuota, type Currency, quotaToAmount } from '@/lib/pricing/money';

export const CURRENCY_SIGNS: Record<Currency, string> = { USD: '$', CNY: '¥' };

export interface CurrencyDisplay {
  currency: Currency;
  cnyPerUsd: number | string;
}

/** One quota is 0.000002 USD, so six places show any dollar amount exactly. */
const FULL_PLACES = 6;
const CENT_PLACES = 2;
const TYPED_AMOUNT = /^-?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)$/;

const amountOf = (quota: number, { currency, cnyPerUsd }: CurrencyDisplay) =>
  new Decimal(quotaToAmount(quota, currency, cnyPerUsd));

/** The nearest whole quota, or NaN if the text is not an amount that a balance can hold. */
export function readAmount(text: string, { currency, cnyPerUsd }: CurrencyDisplay): number {
  if (!TYPED_AMOUNT.test(text)) return Number.NaN;
  try {
    return amountToQuota(new Decimal(text.replaceAll(',', '')).toFixed(), currency, cnyPerUsd);
  } catch {
    return Number.NaN;
  }
}

/** The shortest text that reads back as this very quota. */
export function writeAmount(quota: number, display: CurrencyDisplay): string {
  const amount = amountOf(quota, display);
  for (let places = 0; places < amount.decimalPlaces(); places++) {
    if (readAmount(amount.toFixed(places), display) === quota) return amount.toFixed(places);
  }
  return amount.toFixed();
}

/** Every digit of an amount, and at least the cents. */
export function formatAmount(amount: Decimal.Value, currency: Currency): string {
  const value = new Decimal(amount);
  const [whole = '', fraction] = value.abs().toFixed(Math.max(CENT_PLACES, value.decimalPlaces())).split('.');
  return `${value.lt(0) ? '−' : ''}${CURRENCY_SIGNS[currency]}${whole.replace(/\B(?=(\d{3})+$)/g, ',')}.${fraction}`;
}

/** `rounded` stops at cents, but an amount below one cent keeps its first digits, so it never reads as zero. */
export function formatQuota(quota: number, display: CurrencyDisplay, rounded = false): string {
  const amount = amountOf(quota, display);
  const places = rounded ? CENT_PLACES : FULL_PLACES;
  const isTiny = amount.abs().lt(`1e-${places}`);
  return formatAmount(isTiny ? amount.toSignificantDigits(2) : amount.toDecimalPlaces(places), display.currency);
}
