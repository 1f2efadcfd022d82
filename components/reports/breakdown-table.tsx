'use client';

import { ChartColumn } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { Query } from '@/components/api/client';
import type { Scope } from '@/components/request-logs/types';
import { Button } from '@/components/ui/button';
import { type Column, DataTable } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/states';
import type { Figures, VendorFigures } from '@/lib/reports/figures';
import { type Unit, useFormatFigure } from './formats';
import { useReport } from './use-report';

const FIRST_ROWS = 10;

export type Dimension = 'model' | 'user' | 'channel';
type Row = { id: string | number; name: string } & Figures & Partial<VendorFigures>;

interface BreakdownTableProps {
  scope: Scope;
  by: Dimension;
  query?: Query;
  onOpen: (id: string) => void;
}

function Bar({ share }: { share: number }) {
  return (
    <div aria-hidden className="h-1.5 min-w-16 rounded-full bg-hover">
      <div className="h-full rounded-full bg-chart-1" style={{ width: `${100 * share}%` }} />
    </div>
  );
}

/** A period's figures by model, user or channel, the highest amount first. */
export function BreakdownTable({ scope, by, query, onOpen }: BreakdownTableProps) {
  const t = useTranslations('reports');
  const format = useFormatFigure();
  const [showsAll, setShowsAll] = useState(false);
  const report = useReport<{ items: Row[] }>(`/api/${scope}/reports/breakdown`, { ...query, by });
  const rows = report.data?.items;
  const isCut = !showsAll && rows !== undefined && rows.length > FIRST_ROWS;

  const figure = (
    key: keyof Figures | keyof VendorFigures,
    header: string,
    unit: Unit,
    hideBelow?: Column<Row>['hideBelow'],
  ) =>
    ({
      id: key,
      header,
      hideBelow,
      align: 'right',
      cell: (row) => format(unit, row[key] ?? null),
      // Sorting the first rows alone would hide the true extremes.
      sortValue: isCut ? undefined : (row) => row[key] ?? -1,
    }) satisfies Column<Row>;

  const columns: Column<Row>[] = [
    {
      id: 'name',
      header: t(`breakdown.${by}`),
      className: 'max-w-32 font-medium sm:max-w-64',
      cell: ({ name }) => name || t(by === 'channel' ? 'breakdown.noChannel' : 'breakdown.noModel'),
    },
    figure('quota', t(scope === 'admin' ? 'figures.revenue' : 'figures.spent'), 'money'),
    {
      id: 'share',
      header: t('breakdown.share'),
      hideHeader: true,
      hideBelow: 'lg',
      className: 'w-1/5',
      cell: ({ quota }) => <Bar share={quota / (rows?.[0]?.quota || 1)} />,
    },
    ...(scope === 'admin' ? [figure('marginQuota', t('figures.margin'), 'money', 'md')] : []),
    figure('calls', t('figures.calls'), 'count'),
    figure('errorRate', t('figures.errorRate'), 'rate', 'sm'),
    ...(by === 'channel' ? [figure('faults', t('figures.faults'), 'count', 'xl')] : []),
    figure('medianMs', t('figures.latency'), 'duration', 'md'),
  ];

  return (
    <>
      <DataTable
        label={t(`breakdown.tabs.${by}`)}
        columns={columns}
        list={{ ...report, items: isCut ? rows.slice(0, FIRST_ROWS) : rows }}
        rowId={({ id }) => `${by} ${id}`}
        onOpen={({ id }) => id && onOpen(String(id))}
        empty={<EmptyState icon={ChartColumn} title={t('breakdown.empty')} />}
      />
      {isCut && (
        <Button
          variant="ghost"
          className="-mt-2 w-fit justify-self-center self-center"
          onClick={() => setShowsAll(true)}
        >
          {t('breakdown.showAll', { count: rows.length })}
        </Button>
      )}
    </>
  );
}
