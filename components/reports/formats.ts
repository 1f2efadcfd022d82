import { useLocale } from 'next-intl';
import { useFormatQuota } from '@/components/ui/money';
import { formatDuration } from '@/components/ui/time';

export type Unit = 'money' | 'count' | 'rate' | 'duration';

/** Writes a report's figures. One that cannot be known, such as the error rate of no calls, is a dash. */
export function useFormatFigure(): (unit: Unit, value: number | null) => string {
  const locale = useLocale();
  const formatQuota = useFormatQuota();
  return (unit, value) => {
    if (value === null) return '—';
    if (unit === 'money') return formatQuota(value, true);
    if (unit === 'duration') return formatDuration(value);
    if (unit === 'count') return value.toLocaleString(locale);
    // One error among thousands of calls must not read as none.
    const digits = Math.abs(value) < 0.001 ? { maximumSignificantDigits: 1 } : { minimumFractionDigits: 1 };
    return value.toLocaleString(locale, { style: 'percent', ...digits });
  };
}
