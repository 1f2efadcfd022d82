import type { PriceBook } from './book';
import { reachOf } from './compare';
import { canonicalJson, type Difference, diffBooks } from './diff';
import type { Currency } from './money';
import { type Rate, ratesOf } from './rates';
import { UNIT_BY_ITEM } from './receipt';
import { findTerms, type PriceTerms, ruleState } from './terms';

// Warnings only advise, so floating point is good enough here.

/** A price or ratio that moves by this factor, either way, is probably a slip. */
const FAR_FACTOR = 3;
const FAR_EXCHANGE_FACTOR = 1.2;

/** What vendors charge for each unit, in USD, with a wide margin. Token prices are per million, characters per 10,000. */
const PLAUSIBLE_USD = {
  token: [0.001, 1000],
  character: [0.001, 50],
  second: [0.000001, 5],
  block: [0.0001, 25],
  image: [0.0001, 10],
  call: [0.00001, 25],
} as const;

export interface RateWarning {
  kind: 'far' | 'free' | 'tiny' | 'huge';
  model: string;
  rate: Rate;
  currency: Currency;
  before?: { amount: string; currency: Currency };
}

export type PriceWarning =
  | RateWarning
  | { kind: 'unpriced' | 'overridden' | 'idle'; model: string }
  | { kind: 'ratio'; group: string; before: number; after: number }
  | { kind: 'exchange'; before: number; after: number };

export function isFar(before: number, after: number, factor = FAR_FACTOR): boolean {
  return before !== after && (after >= before * factor || before >= after * factor);
}

const inUsd = ({ amount }: Rate, { currency, cnyPerUsd }: PriceTerms) =>
  Number(amount) / (currency === 'CNY' ? Number(cnyPerUsd) : 1);

/** Rates of the old terms that a new rate takes over from: its own, or else all of the same item. */
function predecessors(rate: Rate, old: Rate[]): Rate[] {
  const same = old.filter(({ key }) => key === rate.key);
  return same.length > 0 ? same : old.filter(({ item, per }) => item === rate.item && per === rate.per);
}

export function rateWarnings(before: PriceTerms | undefined, after: PriceTerms): RateWarning[] {
  const oldRates = before ? ratesOf(before) : [];
  return ratesOf(after).flatMap((rate): RateWarning[] => {
    const usd = inUsd(rate, after);
    const olds = before ? predecessors(rate, oldRates).map((old) => ({ ...old, usd: inUsd(old, before) })) : [];
    if (olds.some((old) => old.usd === usd)) return [];
    const warning = { model: after.model, rate, currency: after.currency };
    const [lowest, highest] = PLAUSIBLE_USD[UNIT_BY_ITEM[rate.item]];
    if (usd > 0 && usd < lowest) return [{ ...warning, kind: 'tiny' }];
    const [old] = olds;
    if (before && old && olds.every((each) => isFar(each.usd, usd))) {
      return [
        { ...warning, kind: usd === 0 ? 'free' : 'far', before: { amount: old.amount, currency: before.currency } },
      ];
    }
    return usd > highest ? [{ ...warning, kind: 'huge' }] : [];
  });
}

/** New prices in a rule that is on, but that has ended or yields to a later one. */
function idleRule({ section, before, after }: Difference, draft: PriceBook, now: Date): PriceWarning[] {
  if (section !== 'rules' || !after || canonicalJson(before?.pricingConfig) === canonicalJson(after.pricingConfig))
    return [];
  const state = ruleState(draft, after, now);
  return state === 'superseded' || state === 'expired' ? [{ kind: 'idle', model: after.model }] : [];
}

/** What looks like a mistake in a draft: of each model's rates, only the first that does. */
export function draftWarnings(current: PriceBook, draft: PriceBook, now: Date): PriceWarning[] {
  const { models, startByModel } = reachOf(current, draft, now);
  const differences = diffBooks(current, draft);
  const repriced = new Set(
    differences.filter((d) => d.section === 'modelPrices' && d.after !== null).map((d) => d.name),
  );

  const modelWarnings = models.flatMap((model): PriceWarning[] => {
    // No group is named '', so these are the prices before any ratio.
    const [before, after] = [current, draft].map((book) => findTerms(book, model, '', startByModel.get(model) ?? now));
    if (!after) return before ? [{ kind: 'unpriced', model }] : [];
    if (after.ruleId !== undefined && repriced.has(model)) return [{ kind: 'overridden', model }];
    return rateWarnings(before, after).slice(0, 1);
  });
  const otherWarnings = differences.flatMap(({ section, name, before, after }): PriceWarning[] => {
    if (section !== 'groupRatios' && section !== 'cnyPerUsd') return [];
    const move = { before: before ?? 1, after: after ?? 1 };
    if (section === 'groupRatios')
      return isFar(move.before, move.after) ? [{ kind: 'ratio', group: name, ...move }] : [];
    return isFar(move.before, move.after, FAR_EXCHANGE_FACTOR) ? [{ kind: 'exchange', ...move }] : [];
  });
  return [...otherWarnings, ...differences.flatMap((each) => idleRule(each, draft, now)), ...modelWarnings];
}
