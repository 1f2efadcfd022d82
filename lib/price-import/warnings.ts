import type { PriceBook } from '@/lib/pricing/book';
import { own } from '@/lib/pricing/fields';
import { findTerms, type PriceTerms } from '@/lib/pricing/terms';
import type { Imported } from './entries';

const FAR_FACTOR = 10;
/** Per million input tokens, real prices lie well inside this. */
const PLAUSIBLE_USD = { min: 0.001, max: 1000 };

/** The first price of a model, in USD, as a measure of its size. */
function leadingUsd({ price, currency, cnyPerUsd }: PriceTerms): number {
  const amount =
    price.kind === 'model_price'
      ? price.price
      : price.kind === 'token_tiered'
        ? price.pricingConfig.tiers[0]?.input_price
        : Object.values(price.pricingConfig).find((value) => typeof value === 'number');
  return (amount ?? 0) / (currency === 'CNY' ? Number(cnyPerUsd) : 1);
}

/** What an operator should know before saving a model's price. `ruleId` is the rule that the row writes. */
export function warningsFor(
  name: string,
  { section }: Imported,
  ruleId: number | undefined,
  old: PriceBook,
  next: PriceBook,
): string[] {
  if (section !== 'rules' && section !== 'modelPrices') return [];
  const [before, after] = [old, next].map((book) => findTerms(book, name, '', Date.now()));
  if (!after) return [];
  if (after.ruleId !== ruleId)
    return ['Another billing rule is in force for this model, so this price does not apply now.'];
  const warnings: string[] = [];
  if (before && before.price.kind !== after.price.kind) warnings.push('This replaces a price of another kind.');
  if (!before && /[<>*`\s]/.test(name))
    warnings.push('The name has spaces or markup. It must be just what clients send.');
  const usd = leadingUsd(after);
  const oldUsd = before?.price.kind === after.price.kind ? leadingUsd(before) : undefined;
  if (oldUsd && (usd >= oldUsd * FAR_FACTOR || usd <= oldUsd / FAR_FACTOR)) {
    warnings.push('The price is at least ten times higher or lower than before. Check its unit.');
  } else if (
    /^(token|omni)/.test(after.price.kind) &&
    usd > 0 &&
    (usd < PLAUSIBLE_USD.min || usd > PLAUSIBLE_USD.max)
  ) {
    warnings.push('This is an unusual price for a million tokens. Check its unit.');
  }
  if (section === 'modelPrices' && (own(next.videoScales, name) || /^(kling|sora)/.test(name))) {
    warnings.push("A video model's price is per second, not per call.");
  }
  return warnings;
}
