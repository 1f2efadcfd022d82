'use client';

import { useTranslations } from 'next-intl';
import type { Filters } from '@/components/ui/filter-bar';
import { Segmented } from '@/components/ui/toggles';

const PERIODS = [
  { value: '24h', label: 'last24Hours', days: 0 },
  { value: '7d', label: 'last7Days', days: 7 },
  { value: '30d', label: 'last30Days', days: 30 },
  { value: '90d', label: 'last90Days', days: 90 },
] as const;
const DEFAULT_PERIOD = PERIODS[2];

type PeriodFilters = Filters<'period' | 'from' | 'to'>;

/** Undefined while dates are chosen instead. */
function chosenPeriod({ values: { period, from, to } }: PeriodFilters) {
  return from || to ? undefined : (PERIODS.find(({ value }) => value === period) ?? DEFAULT_PERIOD);
}

/** The dates in the address, or else a period that moves on with the clock. */
export function rangeOf(filters: PeriodFilters) {
  const period = chosenPeriod(filters);
  if (!period) return { from: filters.values.from, to: filters.values.to };
  const from = new Date();
  if (period.days === 0) from.setHours(from.getHours() - 23, 0, 0, 0);
  else from.setHours(-24 * (period.days - 1), 0, 0, 0);
  return { from: from.toISOString() };
}

export function PeriodChoice({ filters }: { filters: PeriodFilters }) {
  const t = useTranslations('reports.overview');
  return (
    <Segmented<string>
      label={t('period')}
      value={chosenPeriod(filters)?.value ?? ''}
      options={PERIODS.map(({ value, label }) => ({ value, label: t(label) }))}
      onChange={(period) =>
        filters.set({ period: period === DEFAULT_PERIOD.value ? null : period, from: null, to: null })
      }
    />
  );
}
