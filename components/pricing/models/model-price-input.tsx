'use client';

import { useTranslations } from 'next-intl';
import { amountText } from '@/components/receipts/receipt-view';
import { own } from '@/lib/pricing/fields';
import { rateWarnings } from '@/lib/pricing/warnings';
import { usePricing } from '../pricing-context';
import { useRateText } from '../rates';
import { useRateWarningText } from '../review/warning-list';
import { DraftInput } from '../tables/draft-input';

interface ModelPriceInputProps {
  model: string;
  hideLabel?: boolean;
  onFocus?: () => void;
}

export function ModelPriceInput({ model, hideLabel, onFocus }: ModelPriceInputProps) {
  const t = useTranslations('pricing');
  const text = useRateText();
  const warningText = useRateWarningText();
  const { book, draftBook, currencyFor, videoModels, edit, termsIn } = usePricing();
  const [saved, drafted] = [own(book.modelPrices, model), own(draftBook.modelPrices, model)];
  const currency = currencyFor(model);
  const per = own(draftBook.videoScales, model)?.[0]?.per ?? (videoModels.includes(model) ? 'second' : 'call');
  const unit = per === 'call' ? text.unit('call') : text.unit('video', per === 'second' ? 1 : per);
  const terms = saved === drafted ? undefined : termsIn(draftBook, model);
  const [warning] = terms ? rateWarnings(termsIn(book, model), terms) : [];
  const was =
    saved !== undefined &&
    saved !== drafted &&
    t('models.was', { price: amountText(saved, own(book.modelCurrencies, model) ?? 'USD') });

  return (
    <DraftInput
      hideLabel={hideLabel}
      label={hideLabel ? t('models.priceOf', { model }) : t('facts.modelPrices')}
      hint={warning ? <span className="text-warning">{warningText(warning)}</span> : was}
      currency={currency}
      trailing={`${currency} / ${unit}`}
      saved={saved}
      drafted={drafted}
      onChange={(price) => edit({ modelPrices: { [model]: price } })}
      onFocus={onFocus}
    />
  );
}
