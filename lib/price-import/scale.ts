import { divide, exact, multiply, toDecimal } from '@/lib/pricing/fraction';

/** Finer than a quota for any call, and coarse enough for the result to stay a short decimal. */
const PLACES = 14;

/** `price × times ÷ over` in decimal: 0.075 × 2 × 3 is 0.45, not 0.44999999999999996. */
export function scaled(price: number, times: number, over = 1): number {
  return Number(toDecimal(divide(multiply(exact(price), exact(times)), exact(over)), PLACES));
}
