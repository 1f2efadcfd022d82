import { add, decimalText, divide, exact, type Fraction, multiply, toDecimal, ZERO } from './fraction';
import { type Bill, type Charge, count, noPriceFor } from './kinds/bill';
import { billModelPrice } from './kinds/model-price';
import { billOmni, billTokenFlat, billTokenTiered } from './kinds/tokens';
import { billVideoMatrix } from './kinds/video-matrix';
import { amountToQuota, chargeQuota } from './money';
import type { Receipt, ReceiptLine } from './receipt';
import type { RuleKind } from './rule-config';
import type { PriceTerms } from './terms';
import type { Usage, UsageSource } from './usage';

export const CHARACTERS_PER_UNIT = 10_000;

const METERS = ['input', 'output', 'images', 'seconds', 'characters'] as const;

const METERS_BY_KIND: Record<RuleKind, (typeof METERS)[number][]> = {
  token_tiered: ['input', 'output'],
  omni_multimodal: ['input', 'output'],
  token_flat: ['input'],
  per_image: ['images'],
  video_matrix: ['seconds'],
  per_duration: ['seconds'],
  per_character: ['characters'],
};

/** A rule that counts nothing that the call uses, such as a chat rule on a video, would give the call away. */
function checkRuleFits(model: string, kind: RuleKind, usage: Usage): void {
  if (METERS_BY_KIND[kind].some((meter) => usage[meter] !== undefined)) return;
  if (usage.action || METERS.some((meter) => count(usage[meter]) > 0)) {
    throw noPriceFor(model, `this kind of call: its billing rule is ${kind}`);
  }
}

function single(item: Charge['item'], quantity: number | undefined, price: number, per?: number): Bill {
  return { charges: [{ item, quantity: count(quantity), price, per }], notes: [] };
}

function billFor({ model, price }: PriceTerms, usage: Usage): Bill {
  if (price.kind === 'model_price') return billModelPrice(model, price, usage);
  checkRuleFits(model, price.kind, usage);
  switch (price.kind) {
    case 'token_tiered':
      return billTokenTiered(price.pricingConfig, usage);
    case 'omni_multimodal':
      return billOmni(price.pricingConfig, usage);
    case 'token_flat':
      return billTokenFlat(price.pricingConfig, usage);
    case 'video_matrix':
      return billVideoMatrix(model, price.pricingConfig, usage);
    case 'per_image':
      return single('image', usage.images, price.pricingConfig.price_per_image);
    case 'per_duration':
      return single('audio', usage.seconds, price.pricingConfig.price_per_unit);
    case 'per_character':
      return single('speech', usage.characters, price.pricingConfig.price_per_unit, CHARACTERS_PER_UNIT);
  }
}

/** Finds another model's terms for the same group and moment. */
export type TermsOf = (model: string) => PriceTerms | undefined;

function countsOutput(terms: PriceTerms | undefined): terms is PriceTerms {
  return terms?.price.kind === 'token_tiered' || terms?.price.kind === 'omni_multimodal';
}

/** Adds the tokens of other models that the vendor consulted, each at its own prices if it has any. */
function wholeBill(terms: PriceTerms, usage: Usage, termsOf?: TermsOf): Bill {
  const bill = billFor(terms, usage);
  for (const other of usage.otherModels ?? []) {
    const ownTerms = termsOf?.(other.model);
    const applied = countsOutput(ownTerms) ? ownTerms : terms;
    if (!countsOutput(applied)) continue;
    if (applied !== ownTerms && !bill.notes.includes('borrowed_prices')) bill.notes.push('borrowed_prices');
    const rate = terms.currency === 'CNY' ? terms.cnyPerUsd : `1/${terms.cnyPerUsd}`;
    const multipliers: Charge['multipliers'] =
      applied.currency === terms.currency ? undefined : [{ name: 'exchange', option: applied.currency, value: rate }];
    for (const charge of billFor(applied, other.usage).charges) {
      bill.charges.push({ ...charge, detail: other.model, multipliers });
    }
  }
  return bill;
}

function amountOf({ quantity, price, per, multipliers }: Charge): Fraction {
  if (price === undefined || quantity === 0) return ZERO;
  let amount = multiply(exact(quantity), exact(price));
  if (per) amount = divide(amount, exact(per));
  for (const { value } of multipliers ?? []) amount = multiply(amount, exact(value));
  return amount;
}

function lineOf({ item, detail, quantity, price, per, multipliers }: Charge, amount: Fraction): ReceiptLine {
  const unitPrice = price === undefined ? null : decimalText(price);
  const line: ReceiptLine = { item, quantity, unitPrice, amount: toDecimal(amount) };
  if (detail) line.detail = detail;
  if (per) line.per = per;
  if (multipliers?.length) line.multipliers = multipliers;
  return line;
}

/** Throws `unsupported_option` when the terms have no price for this combination. */
export function priceCall(terms: PriceTerms, usage: Usage, usageSource: UsageSource, termsOf?: TermsOf): Receipt {
  const { charges, notes, tier } = wholeBill(terms, usage, termsOf);
  const lines: ReceiptLine[] = [];
  let subtotal = ZERO;
  for (const charge of charges) {
    if (charge.quantity === 0) continue;
    const amount = amountOf(charge);
    subtotal = add(subtotal, amount);
    lines.push(lineOf(charge, amount));
  }

  const { currency, priceVersion, groupRatio, cnyPerUsd, ruleId } = terms;
  const total = multiply(subtotal, exact(groupRatio));
  const quota = chargeQuota(total, currency, cnyPerUsd);
  const amount = toDecimal(total);
  if (lines.some((line) => line.unitPrice === null)) notes.push('unpriced_tool');
  if (quota === 1 && amountToQuota(amount, currency, cnyPerUsd) === 0) notes.push('minimum_charge');

  const receipt: Receipt = { quota, amount, currency, lines, priceVersion, groupRatio, cnyPerUsd, usageSource };
  if (ruleId !== undefined) receipt.ruleId = ruleId;
  if (tier) receipt.tier = tier;
  if (notes.length > 0) receipt.notes = notes;
  return receipt;
}

/** The price before the group ratio × `costRatio`. With a channel's cost ratio, that is what the vendor costs. */
export function costQuota(terms: PriceTerms, usage: Usage, costRatio: string, termsOf?: TermsOf): number {
  const subtotal = wholeBill(terms, usage, termsOf).charges.reduce((sum, charge) => add(sum, amountOf(charge)), ZERO);
  return chargeQuota(multiply(subtotal, exact(costRatio)), terms.currency, terms.cnyPerUsd);
}
