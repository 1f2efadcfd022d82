import type { Currency } from '@/lib/pricing/money';
import { currencyNamedIn, words } from '@/lib/pricing/text/currency-words';

/** In the order of an export, each with the headings that people give it. */
const HEADINGS = {
  model: /^(model|modelname|modelid|name|模型|模型名|模型名称|名称)$/,
  type: /^(type|modeltype|类型|模型类型)$/,
  currency: /^(currency|币种|货币)$/,
  from_tokens: /^(fromtokens?|mintokens?|起始tokens?)$/,
  input: /^(input|prompt|inputcachemiss|输入|提示|输入缓存未命中)$/,
  output: /^(output|completion|输出|补全)$/,
  cached_input:
    /^(cachedinput|cached|cache|cacheread|cachehit|inputcached|inputcachehit|缓存|缓存输入|缓存命中|输入缓存命中|缓存读取)$/,
  cache_write: /^(cachewrite|cachewrite5m|cachecreation|缓存写入|缓存创建)$/,
  cache_write_1h: /^(cachewrite1h|缓存写入1h)$/,
  price: /^(|model|unit|call|percall|模型|按次)$/,
  unit: /^(unit|per|单位|计费单位)$/,
  more_config: /^moreconfig$/,
};

export type ColumnName = keyof typeof HEADINGS;

const TOKEN_COLUMNS = ['input', 'output', 'cached_input', 'cache_write', 'cache_write_1h'] as const;
export const PRICE_COLUMNS = [...TOKEN_COLUMNS, 'price'] as const;
export const COLUMNS = ['model', 'type', 'currency', 'from_tokens', ...PRICE_COLUMNS, 'more_config'] as const;

/** What a heading, a title or a unit cell says about the prices under it. */
export interface Units {
  currency?: Currency;
  /** The number of tokens that a price buys. */
  perTokens?: number;
}

const TOKEN_UNITS: [RegExp, number][] = [
  [/\b(1 ?m|mtok(ens?)?|million|1,?000,?000|1e6)\b|(\/|\bper) ?m\b|百万/, 1_000_000],
  [/\b10(k|,?000)\b|(?<![十千])万/, 10_000],
  [/\b(1 ?k|ktok(ens?)?|thousand|1,?000)\b|(\/|\bper) ?k\b|千(?![问帆万])/, 1000],
  [/(\/|\bper|每) ?token/, 1],
];

const PRICE_WORDS = /\b(prices?|costs?)\b|价格|单价|费用|价/g;
const UNIT_WORDS = /\b(usd|cny|rmb|eur|in|per|[km]?tok(ens?)?|1 ?[km]|[km]|million|1,?000(,?000)?)\b|美?元|每|百万|千/g;

export function unitsIn(text: string): Units {
  const plain = words(text);
  return {
    currency: currencyNamedIn(text),
    perTokens: TOKEN_UNITS.find(([pattern]) => pattern.test(plain))?.[1],
  };
}

const MAX_HEADING_LENGTH = 100;
const letters = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, '');

export function columnOf(heading: string): ColumnName | undefined {
  if (heading.length > MAX_HEADING_LENGTH) return undefined;
  const plain = words(heading);
  const exactly = (['model', 'type', 'currency', 'from_tokens', 'unit', 'more_config'] as const).find((name) =>
    HEADINGS[name].test(letters(plain)),
  );
  if (exactly) return exactly;
  // `input_tokens` is a count, not a price.
  if (/^\s*\w+ tokens\s*$/.test(plain)) return undefined;
  // Brackets may hold only units: `input (cache hit)` is not `input`.
  const bare = letters(plain.replace(PRICE_WORDS, ' ').replace(UNIT_WORDS, ' '));
  const saysPrice = plain.search(PRICE_WORDS) >= 0;
  return PRICE_COLUMNS.find((name) => HEADINGS[name].test(bare) && (name !== 'price' || saysPrice));
}
