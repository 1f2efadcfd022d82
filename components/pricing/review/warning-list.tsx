'use client';

import { useTranslations } from 'next-intl';
import { amountText } from '@/components/receipts/receipt-view';
import { Alert } from '@/components/ui/alert';
import type { PriceWarning, RateWarning } from '@/lib/pricing/warnings';
import { useRateText } from '../rates';

const WARNINGS_SHOWN = 6;

/** What is odd about a rate, for a place where it is plain which rate is meant. */
export function useRateWarningText(): (warning: RateWarning) => string {
  const t = useTranslations('pricing.warnings');
  const text = useRateText();
  return ({ kind, rate, currency, before }) =>
    t(kind, { price: text.price(rate, currency), before: before ? amountText(before.amount, before.currency) : '' });
}

function useWarningText(): (warning: PriceWarning) => string {
  const t = useTranslations('pricing.warnings');
  const text = useRateText();
  const reasonOf = useRateWarningText();
  return (warning) => {
    if (!('rate' in warning)) return t(warning.kind, { model: '', group: '', before: 0, after: 0, ...warning });
    const { model, rate } = warning;
    const label = text.label({ ...rate, actions: rate.actions?.slice(0, 1) });
    return t('ofRate', { model, label, reason: reasonOf(warning) });
  };
}

export function WarningList({ warnings }: { warnings: PriceWarning[] }) {
  const t = useTranslations('pricing.warnings');
  const warningText = useWarningText();
  const lines = [...new Set(warnings.map(warningText))];
  if (lines.length === 0) return null;
  return (
    <Alert tone="warning" title={t('title')}>
      {lines.slice(0, WARNINGS_SHOWN).map((line) => (
        <p key={line}>{line}</p>
      ))}
      {lines.length > WARNINGS_SHOWN && <p>{t('more', { count: lines.length - WARNINGS_SHOWN })}</p>}
    </Alert>
  );
}
