'use client';

import Decimal from 'decimal.js';
import { useTranslations } from 'next-intl';
import { amountText } from '@/components/receipts/receipt-view';
import { cn } from '@/components/ui/cn';
import type { Currency } from '@/lib/pricing/money';
import { type Rate, ratesOf } from '@/lib/pricing/rates';
import { type LineItem, UNIT_BY_ITEM } from '@/lib/pricing/receipt';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { VideoAction } from '@/lib/pricing/usage';

/** Words for unit prices, the same wherever one is shown. */
export function useRateText() {
  const t = useTranslations('pricing');
  const receipts = useTranslations('receipts');
  const unit = (item: LineItem, per = 1) => receipts(`per.${UNIT_BY_ITEM[item]}`, { count: per });
  const actions = (names: VideoAction[]) => names.map((name) => t(`actions.${name}`)).join(' / ');
  const variant = ({ option, tags }: Pick<Rate, 'option' | 'tags'>) =>
    [option, ...tags.map((tag) => t(`tags.${tag}`))].filter(Boolean).join(' · ');
  return {
    unit,
    actions,
    variant,
    label: (rate: Rate) =>
      [rate.actions ? actions(rate.actions) : receipts(`items.${rate.item}`), variant(rate)]
        .filter(Boolean)
        .join(' · '),
    price: ({ amount, item, per }: Rate, currency: Currency) => `${amountText(amount, currency)} / ${unit(item, per)}`,
  };
}

export function RateTable({ terms }: { terms: PriceTerms }) {
  const t = useTranslations('pricing');
  const text = useRateText();
  return (
    <div className="overflow-hidden rounded-lg border">
      <table aria-label={t('unitPrices')} className="w-full">
        <tbody className="divide-y">
          {ratesOf(terms).map((rate) => (
            <tr key={rate.key}>
              <th scope="row" className="wrap-anywhere px-3 py-2 text-left font-normal">
                {text.label(rate)}
              </th>
              <td className="px-3 py-2 text-right tabular-nums">{text.price(rate, terms.currency)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The price in one line: input and output for tokens, and the lowest rate for video. */
export function RateSummary({ terms, className }: { terms: PriceTerms; className?: string }) {
  const t = useTranslations('pricing.summary');
  const text = useRateText();
  const rates = ratesOf(terms);
  const [first, second] = rates;
  if (!first) return null;
  const alike = rates.filter(({ item, per }) => item === first.item && per === first.per);
  const lowest = alike.reduce((low, rate) => (new Decimal(rate.amount).lt(low.amount) ? rate : low));
  const summary =
    second?.item === 'output' || second?.item === 'text_output'
      ? t('tokens', {
          input: amountText(first.amount, terms.currency),
          output: amountText(second.amount, terms.currency),
        })
      : t(alike.length > 1 ? 'from' : 'exactly', { price: text.price(lowest, terms.currency) });
  return <span className={cn('whitespace-normal tabular-nums', className)}>{summary}</span>;
}
