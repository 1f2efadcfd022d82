import Decimal from 'decimal.js';

export const CURRENCY_SIGNS = { USD: '$', CNY: '¥' } as const;
type Currency = keyof typeof CURRENCY_SIGNS;

export interface CurrencyDisplay {
  currency: Currency;
  quotaPerUsd: number;
  cnyPerUsd: number | string;
}

const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });

/** One quota is 0.000002 USD, so six places show any dollar amount exactly. */
const FULL_PLACES = 6;
const CENT_PLACES = 2;
const AMOUNT = /^-?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)$/;

const perUsd = (display: CurrencyDisplay) => (display.currency === 'CNY' ? display.cnyPerUsd : 1);

export function quotaToAmount(quota: number, display: CurrencyDisplay): Decimal {
  return new Exact(quota).times(perUsd(display)).div(display.quotaPerUsd);
}

/** The nearest whole quota, or NaN if the text is not an amount. */
export function amountToQuota(text: string, display: CurrencyDisplay): number {
  if (!AMOUNT.test(text)) return Number.NaN;
  const quota = new Exact(text.replaceAll(',', '')).times(display.quotaPerUsd).div(perUsd(display)).round().toNumber();
  return Number.isSafeInteger(quota) ? quota + 0 : Number.NaN;
}

/** The shortest text that reads back as this very quota. */
export function quotaToAmountText(quota: number, display: CurrencyDisplay): string {
  const amount = quotaToAmount(quota, display);
  for (let places = 0; places < amount.decimalPlaces(); places++) {
    if (amountToQuota(amount.toFixed(places), display) === quota) return amount.toFixed(places);
  }
  return amount.toFixed();
}

/** Every digit of an amount, and at least the cents. */
export function formatAmount(amount: Decimal.Value, currency: Currency): string {
  const value = new Exact(amount);
  const [whole = '', fraction] = value.abs().toFixed(Math.max(CENT_PLACES, value.decimalPlaces())).split('.');
  return `${value.lt(0) ? '−' : ''}${CURRENCY_SIGNS[currency]}${whole.replace(/\B(?=(\d{3})+$)/g, ',')}.${fraction}`;
}

/** `rounded` stops at cents, but an amount below one cent keeps its first digits, so it never reads as zero. */
export function formatQuota(quota: number, display: CurrencyDisplay, rounded = false): string {
  const amount = quotaToAmount(quota, display);
  const places = rounded ? CENT_PLACES : FULL_PLACES;
  const isTiny = amount.abs().lt(`1e-${places}`);
  return formatAmount(isTiny ? amount.toSignificantDigits(2) : amount.toDecimalPlaces(places), display.currency);
}
