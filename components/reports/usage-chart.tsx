'use client';

import { ChartColumn } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { EmptyState, Loaded } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { useFormatFigure } from './formats';
import { TimeChart } from './time-chart';
import { type Report, useReport } from './use-report';

const VIEWS = [
  { key: 'quota', unit: 'money', shape: 'bars', name: 'spent', color: 'var(--color-chart-1)' },
  { key: 'calls', unit: 'count', shape: 'bars', name: 'calls', color: 'var(--color-chart-2)' },
  { key: 'errorRate', unit: 'rate', shape: 'lines', name: 'errorRate', color: 'var(--color-chart-7)' },
] as const;

/** One user's last 30 days, in a card. With no `userId`, the viewer's own. */
export function UsageChart({ userId }: { userId?: number }) {
  const t = useTranslations('reports');
  const format = useFormatFigure();
  const query = useReport<Report>(`/api/${userId === undefined ? 'user' : 'admin'}/reports/usage`, { userId });

  const tabsOf = (report: Report) =>
    VIEWS.map(({ key, unit, shape, name, color }) => {
      const label = t(`figures.${name}`);
      return {
        value: key,
        label: (
          <>
            {label} <span className="font-semibold text-ink tabular-nums">{format(unit, report.totals[key])}</span>
          </>
        ),
        content: (
          <TimeChart
            label={label}
            report={report}
            unit={unit}
            shape={shape}
            series={[{ key, label, color }]}
            height={200}
          />
        ),
      };
    });

  return (
    <Card title={t('usage.title')} className="min-h-80 gap-1">
      <Loaded query={query}>
        {(report) =>
          report.totals.calls === 0 ? (
            <EmptyState icon={ChartColumn} title={t('usage.empty')} />
          ) : (
            <Tabs label={t('usage.title')} tabs={tabsOf(report)} />
          )
        }
      </Loaded>
    </Card>
  );
}
