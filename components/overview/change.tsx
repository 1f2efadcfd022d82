'use client';

import { ArrowDownRight, ArrowUpRight } from 'lucide-react';
import { useLocale, useTranslations } from 'next-intl';
import { type Unit, useFormatFigure } from '@/components/reports/formats';
import { Badge } from '@/components/ui/badge';

const NOTABLE_CHANGE = 0.005;

interface ChangeProps {
  unit: Unit;
  value: number | null;
  previous: number | null;
  lowerIsBetter?: boolean;
}

/** How a figure compares with the period before. */
export function Change({ unit, value, previous, lowerIsBetter = false }: ChangeProps) {
  const t = useTranslations('reports.overview');
  const locale = useLocale();
  const format = useFormatFigure();
  if (value === null || !previous) return null;
  const change = value / previous - 1;
  if (Math.abs(change) < NOTABLE_CHANGE) return null;
  const isUp = change > 0;
  const Arrow = isUp ? ArrowUpRight : ArrowDownRight;
  const sentence = t('change', {
    change: change.toLocaleString(locale, { style: 'percent', signDisplay: 'always' }),
    previous: format(unit, previous),
  });
  return (
    <Badge
      role="img"
      aria-label={sentence}
      title={sentence}
      tone={isUp === lowerIsBetter ? 'warning' : 'success'}
      className="gap-0.5"
    >
      <Arrow aria-hidden />
      {Math.abs(change).toLocaleString(locale, { style: 'percent' })}
    </Badge>
  );
}
