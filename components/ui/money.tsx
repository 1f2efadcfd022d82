'use client';

import { useTranslations } from 'next-intl';
import { cn } from './cn';
import { useCurrency } from './currency';
import { formatQuota } from './money-format';

interface MoneyProps {
  quota: number;
  /** To the cent, for totals. A charge shows every digit. */
  rounded?: boolean;
  /** With a plus sign, for a change of balance. */
  signed?: boolean;
  className?: string;
}

export function Money({ quota, rounded, signed, className }: MoneyProps) {
  const t = useTranslations('common');
  const display = useCurrency();
  return (
    <span title={t('quota', { quota })} className={cn('whitespace-nowrap text-right tabular-nums', className)}>
      {signed && quota > 0 && '+'}
      {formatQuota(quota, display, rounded)}
    </span>
  );
}

/** Money as text, for a message or a chart's axis. */
export function useFormatQuota(): (quota: number, rounded?: boolean) => string {
  const display = useCurrency();
  return (quota, rounded) => formatQuota(quota, display, rounded);
}
