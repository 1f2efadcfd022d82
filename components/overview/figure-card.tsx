'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormatFigure } from '@/components/reports/formats';
import { type Plot, type Series, TimeChart } from '@/components/reports/time-chart';
import type { OperatorReport } from '@/components/reports/use-report';
import { cn } from '@/components/ui/cn';
import { Skeleton } from '@/components/ui/states';
import { Change } from './change';

/** A period with fewer calls than this share of the one shown, as before a launch, is too quiet to compare with. */
const COMPARABLE_SHARE = 0.1;

type FigureName = 'revenue' | 'calls' | 'errorRate' | 'latency' | 'openTasks';

interface Figure extends Plot {
  key: Series['key'];
  lowerIsBetter?: boolean;
  note(totals: OperatorReport['totals']): ReactNode;
}

function useFigures(interval: OperatorReport['interval'] | undefined): Record<FigureName, Figure> {
  const t = useTranslations('reports');
  const format = useFormatFigure();
  const series = (key: Series['key'], label: string, hue: number) => ({
    key,
    label,
    color: `var(--color-chart-${hue})`,
  });
  return {
    revenue: {
      key: 'quota',
      unit: 'money',
      shape: 'bars',
      series: [series('quota', t('figures.revenue'), 1)],
      note: ({ marginQuota, marginRate }) =>
        marginQuota === null
          ? t('overview.netOfRefunds')
          : t('overview.margin', { amount: format('money', marginQuota), rate: format('rate', marginRate) }),
    },
    calls: {
      key: 'calls',
      unit: 'count',
      shape: 'bars',
      series: [series('calls', t('figures.calls'), 2)],
      note: ({ errors }) => t('overview.errors', { count: errors }),
    },
    errorRate: {
      key: 'errorRate',
      unit: 'rate',
      shape: 'lines',
      lowerIsBetter: true,
      series: [series('errorRate', t('figures.errorRate'), 7)],
      note: ({ faults }) => t('overview.faults', { count: faults }),
    },
    latency: {
      key: 'medianMs',
      unit: 'duration',
      shape: 'lines',
      lowerIsBetter: true,
      series: [series('medianMs', t('figures.median'), 1), series('p95Ms', t('figures.p95'), 8)],
      note: ({ p95Ms }) => t('overview.latency', { p95: format('duration', p95Ms) }),
    },
    openTasks: {
      key: 'openTasks',
      unit: 'count',
      shape: 'bars',
      series: [series('openTasks', t(interval === 'hour' ? 'overview.openDuringHour' : 'overview.openDuringDay'), 6)],
      note: ({ tasks }) => t('overview.tasksBegun', { count: tasks }),
    },
  };
}

interface FigureCardProps {
  name: FigureName;
  /** Undefined while it loads. */
  report: OperatorReport | undefined;
  isStale: boolean;
  large?: boolean;
  className?: string;
}

/** A period's figure above its chart. */
export function FigureCard({ name, report, isStale, large, className }: FigureCardProps) {
  const title = useTranslations('reports.figures')(name);
  const format = useFormatFigure();
  const { key, note, lowerIsBetter, ...plot } = useFigures(report?.interval)[name];
  const height = large ? 208 : 104;
  return (
    <section
      aria-label={title}
      aria-busy={!report || isStale}
      className={cn('flex min-w-0 flex-col rounded-lg border bg-surface p-4 pb-2', className)}
    >
      <h2 className="font-medium text-muted">{title}</h2>
      {report ? (
        <div className={cn('flex flex-1 flex-col', isStale && 'opacity-60 transition-opacity delay-150')}>
          <div className="flex flex-wrap items-center gap-x-2">
            <span
              data-testid="figure"
              className={cn('font-semibold tabular-nums tracking-tight', large ? 'text-3xl' : 'text-xl')}
            >
              {format(plot.unit, report.totals[key])}
            </span>
            {key !== 'openTasks' && report.previous.calls >= COMPARABLE_SHARE * report.totals.calls && (
              <Change
                unit={plot.unit}
                value={report.totals[key]}
                previous={report.previous[key]}
                lowerIsBetter={lowerIsBetter}
              />
            )}
          </div>
          <p className="mb-2 flex-1 text-muted text-xs">{note(report.totals)}</p>
          <TimeChart {...plot} label={title} report={report} height={height} />
        </div>
      ) : (
        <div className="grid gap-3 pt-1 pb-2">
          <Skeleton className={cn('w-24', large ? 'h-11' : 'h-9')} />
          <Skeleton className={large ? 'h-50' : 'h-24'} />
        </div>
      )}
    </section>
  );
}
