import { type Messages, useLocale, useTranslations } from 'next-intl';
import { amountText } from '@/components/receipts/receipt-view';
import type { BillingRule, PriceBook } from '@/lib/pricing/book';
import type { Difference } from '@/lib/pricing/diff';
import { own } from '@/lib/pricing/fields';
import { decimalText } from '@/lib/pricing/fraction';
import type { Currency } from '@/lib/pricing/money';
import { ratesOf } from '@/lib/pricing/rates';
import { listTerms, type PriceTerms } from '@/lib/pricing/terms';
import { useRateText } from '../rates';

/** One thing that a price entry says. Facts with the same key are compared across two versions. */
export interface Fact {
  key: string;
  label: string;
  text: string;
  /** For a percentage, which holds only between facts in the same currency. */
  size?: { value: number; currency?: Currency };
}

export type Side = 'before' | 'after';

export function useFactWords() {
  const t = useTranslations('pricing');
  const locale = useLocale();
  const text = useRateText();
  const fact = (key: keyof Messages['pricing']['facts'], value: string, size?: Fact['size']): Fact => ({
    key,
    label: t(`facts.${key}`),
    text: value,
    size,
  });
  const time = (iso: string) => new Date(iso).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' });

  function rateFacts(price: PriceTerms['price'], currency: Currency): Fact[] {
    const rates = ratesOf(listTerms(price, currency));
    return rates.map((rate) => ({
      key: text.label(rate) + rate.key,
      label: text.label(rate),
      text: text.price(rate, currency),
      size: { value: Number(rate.amount), currency },
    }));
  }

  return { fact, time, rateFacts };
}

/** Spells out one side of a difference. `book` is the book after all of `differences`. */
export function useFacts(differences: Difference[], book: PriceBook): (difference: Difference, side: Side) => Fact[] {
  const t = useTranslations('pricing');
  const { fact, time, rateFacts } = useFactWords();

  const ruleFacts = (rule: BillingRule): Fact[] => [
    fact('model', rule.model),
    fact('modelType', rule.modelType),
    fact('status', t(rule.status === 1 ? 'facts.on' : 'rules.states.off')),
    fact('effectiveTime', time(rule.effectiveTime)),
    ...(rule.expireTime ? [fact('expireTime', time(rule.expireTime))] : []),
    ...rateFacts(rule, rule.currency),
  ];

  function modelPriceAt(model: string, side: Side) {
    let price = own(book.modelPrices, model) ?? null;
    let currency = own(book.modelCurrencies, model) ?? null;
    for (const difference of differences) {
      if (difference.name !== model) continue;
      if (difference.section === 'modelPrices') price = difference[side];
      if (difference.section === 'modelCurrencies') currency = difference[side];
    }
    return { price: price ?? 0, currency: currency ?? 'USD' };
  }

  return (difference, side) => {
    if (difference.section === 'modelCurrencies') return [fact('currency', difference[side] ?? 'USD')];
    if (difference.section === 'rules') return difference[side] ? ruleFacts(difference[side]) : [];
    const { price, currency } = modelPriceAt(difference.name, side);
    if (difference.section === 'videoScales') {
      const scales = difference[side];
      return scales ? rateFacts({ kind: 'model_price', price, scales }, currency) : [];
    }
    const value = difference[side];
    if (value === null) return [];
    if (difference.section === 'modelPrices') {
      return [fact('modelPrices', amountText(value, currency), { value, currency })];
    }
    return [fact(difference.section, decimalText(value), { value })];
  };
}
