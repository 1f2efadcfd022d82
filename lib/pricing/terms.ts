import { ApiError } from '@/lib/errors';
import type { BillingRule, PriceBook } from './book';
import { own } from './fields';
import { decimalText } from './fraction';
import type { Currency } from './money';
import { type RulePrice, rulePriceSchema } from './rule-config';
import type { ScaleRow } from './video-scales';

export interface ModelPrice {
  kind: 'model_price';
  price: number;
  scales?: ScaleRow[];
}

/** All that prices one model for one group at one moment. Plain JSON: a task stores it and is settled from it. */
export interface PriceTerms {
  model: string;
  price: ModelPrice | RulePrice;
  ruleId?: number;
  currency: Currency;
  groupRatio: string;
  cnyPerUsd: string;
  priceVersion: number;
}

/** One of a model's prices, and the time in which it may apply. */
interface Offer {
  fromMs: number;
  untilMs: number;
  basis: Pick<PriceTerms, 'price' | 'ruleId' | 'currency'>;
  termsByRatio: Map<number, PriceTerms>;
}

const offersByBook = new WeakMap<PriceBook, Map<string, Offer[]>>();

function ruleOffer(rule: BillingRule): Offer {
  return {
    fromMs: Date.parse(rule.effectiveTime),
    untilMs: rule.expireTime === null ? Infinity : Date.parse(rule.expireTime),
    basis: { price: rulePriceSchema.parse(rule), ruleId: rule.id, currency: rule.currency },
    termsByRatio: new Map(),
  };
}

/** Each model's offers, best claim first: rules from the latest to take effect, then the model price. */
function indexOffers(book: PriceBook): Map<string, Offer[]> {
  const offers = new Map<string, Offer[]>();
  const append = (model: string, offer: Offer) => offers.set(model, [...(offers.get(model) ?? []), offer]);
  const rules = book.rules
    .filter((rule) => rule.status === 1)
    .sort((a, b) => Date.parse(b.effectiveTime) - Date.parse(a.effectiveTime) || b.id - a.id);
  for (const rule of rules) append(rule.model, ruleOffer(rule));
  for (const [model, price] of Object.entries(book.modelPrices)) {
    const scales = own(book.videoScales, model);
    append(model, {
      fromMs: -Infinity,
      untilMs: Infinity,
      basis: {
        price: { kind: 'model_price', price, ...(scales && { scales }) },
        currency: own(book.modelCurrencies, model) ?? 'USD',
      },
      termsByRatio: new Map(),
    });
  }
  offersByBook.set(book, offers);
  return offers;
}

export const groupRatioOf = (book: PriceBook, group: string) => own(book.groupRatios, group) ?? 1;

/** Like `termsFor`, but undefined for a model with no price. */
export function findTerms(book: PriceBook, model: string, group: string, at: Date | number): PriceTerms | undefined {
  const atMs = Number(at);
  const offers = (offersByBook.get(book) ?? indexOffers(book)).get(model);
  const offer = offers?.find(({ fromMs, untilMs }) => fromMs <= atMs && atMs < untilMs);
  if (!offer) return undefined;
  const ratio = groupRatioOf(book, group);
  let terms = offer.termsByRatio.get(ratio);
  if (!terms) {
    terms = {
      model,
      ...offer.basis,
      groupRatio: decimalText(ratio),
      cnyPerUsd: decimalText(book.cnyPerUsd),
      priceVersion: book.version,
    };
    offer.termsByRatio.set(ratio, terms);
  }
  return terms;
}

export function termsFor(book: PriceBook, model: string, group: string, at: Date | number): PriceTerms {
  const terms = findTerms(book, model, group, at);
  if (terms) return terms;
  throw new ApiError(
    'model_not_priced',
    `The model ${model.slice(0, 200)} has no price. An operator can give it one in the console, under Pricing.`,
  );
}

/** A price by itself, to list its rates. */
export function listTerms(price: PriceTerms['price'], currency: Currency): PriceTerms {
  return { model: '', price, currency, groupRatio: '1', cnyPerUsd: '1', priceVersion: 0 };
}

export const RULE_STATES = ['active', 'scheduled', 'superseded', 'expired', 'off'] as const;
export type RuleState = (typeof RULE_STATES)[number];

export function ruleState(book: PriceBook, rule: BillingRule, now: Date): RuleState {
  if (rule.status !== 1) return 'off';
  if (rule.expireTime !== null && new Date(rule.expireTime) <= now) return 'expired';
  if (new Date(rule.effectiveTime) > now) return 'scheduled';
  return findTerms(book, rule.model, '', now)?.ruleId === rule.id ? 'active' : 'superseded';
}
