import type { Currency } from '../money';
import { toHalfWidth } from './read-number';

const USD = /\$|\busd\b|\bdollars?\b|美元|美金/;
const CNY = /¥|\b(cny|rmb|yuan)\b|人民币|(?<![美欧日港词单])元/;
const OTHER_CURRENCY = /[€£₩₽₹]|\b(eur|euros?|gbp|jpy|hkd|cents?)\b|[欧日港]元|\b(hk|nt|c|a|s)\$/;

/** `inputPrice_USD` becomes `input price usd`. */
export function words(text: string): string {
  return toHalfWidth(text)
    .replace(/([a-z]{2})([A-Z\d])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
}

/** The one currency that a heading or a title names. */
export function currencyNamedIn(text: string): Currency | undefined {
  const plain = words(text);
  const [usd, cny] = [USD.test(plain), CNY.test(plain)];
  return usd === cny ? undefined : usd ? 'USD' : 'CNY';
}

export function namesOtherCurrency(text: string): boolean {
  return OTHER_CURRENCY.test(words(text));
}
