import { useTranslations } from 'next-intl';
import { type Fact, useFactWords } from '@/components/pricing/review/difference-facts';
import { amountText } from '@/components/receipts/receipt-view';
import type { Imported } from '@/lib/price-import/entries';
import { decimalText } from '@/lib/pricing/fraction';
import { ratesOf } from '@/lib/pricing/rates';
import { KIND_BY_MODEL_TYPE, rulePriceSchema } from '@/lib/pricing/rule-config';
import { videoScalesSchema } from '@/lib/pricing/video-scales';
import { useRateText } from '../pricing/rates';

/** Spells out one side of a preview row, in the words of the price history. */
export function useImportedFacts(): (section: Imported['section'] | undefined, value: unknown) => Fact[] {
  const t = useTranslations('pricing');
  const text = useRateText();
  const { fact, time, rateFacts } = useFactWords();

  function factsOf({ section, value }: Imported): Fact[] {
    switch (section) {
      case 'rules': {
        const { modelType, currency, pricingConfig, effectiveTime, expireTime, status = 1 } = value;
        return [
          ...(status === 1 ? [] : [fact('status', t('rules.states.off'))]),
          ...(effectiveTime ? [fact('effectiveTime', time(effectiveTime))] : []),
          ...(expireTime ? [fact('expireTime', time(expireTime))] : []),
          ...rateFacts(rulePriceSchema.parse({ kind: KIND_BY_MODEL_TYPE[modelType], pricingConfig }), currency),
        ];
      }
      case 'modelPrices':
        return [
          fact('modelPrices', amountText(value.price, value.currency), {
            value: value.price,
            currency: value.currency,
          }),
        ];
      case 'videoScales': {
        // At a price of 1, each rate is the multiple itself.
        const price = { kind: 'model_price' as const, price: 1, scales: videoScalesSchema.parse(value) };
        return ratesOf({ model: '', price, currency: 'USD', groupRatio: '1', cnyPerUsd: '1', priceVersion: 0 }).map(
          (rate) => ({
            key: rate.key,
            label: text.label(rate),
            text: `× ${rate.amount} / ${text.unit(rate.item, rate.per)}`,
          }),
        );
      }
      default:
        return [fact(section, decimalText(value), { value })];
    }
  }
  return (section, value) => (section && value !== undefined ? factsOf({ section, value } as Imported) : []);
}
