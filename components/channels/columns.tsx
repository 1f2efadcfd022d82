import { useTranslations } from 'next-intl';
import { useFormatFigure } from '@/components/reports/formats';
import type { Column } from '@/components/ui/data-table';
import { ChannelStatus } from './channel-status';
import { SuccessRate } from './last-day';
import type { ChannelRow } from './types';

export function useChannelColumns(): Column<ChannelRow>[] {
  const t = useTranslations('channels');
  const figure = useFormatFigure();
  return [
    { id: 'name', header: t('fields.name'), cell: (row) => row.name, className: 'max-w-36 font-medium sm:max-w-56' },
    {
      id: 'status',
      header: t('fields.status'),
      cell: (row) => <ChannelStatus status={row.status} hasKey={row.enabledKeyCount > 0} />,
    },
    { id: 'type', header: t('fields.type'), cell: (row) => t(`types.${row.type}`), hideBelow: 'md' },
    { id: 'models', header: t('fields.models'), cell: (row) => row.models.length, align: 'right', hideBelow: 'xl' },
    {
      id: 'keys',
      header: t('fields.keys'),
      cell: ({ enabledKeyCount, keyCount }) =>
        enabledKeyCount === keyCount ? (
          keyCount
        ) : (
          <span className="text-warning">{`${enabledKeyCount} / ${keyCount}`}</span>
        ),
      align: 'right',
      hideBelow: 'sm',
    },
    { id: 'priority', header: t('fields.priority'), cell: (row) => row.priority, align: 'right', hideBelow: 'xl' },
    {
      id: 'success',
      header: t('lastDay.successRate'),
      cell: (row) => <SuccessRate rate={row.lastDay?.successRate} />,
      align: 'right',
    },
    {
      id: 'latency',
      header: t('lastDay.latency'),
      cell: (row) => figure('duration', row.lastDay?.medianMs ?? null),
      align: 'right',
      hideBelow: 'md',
    },
    {
      id: 'margin',
      header: t('lastDay.margin'),
      cell: (row) => figure('money', row.lastDay?.marginQuota ?? null),
      align: 'right',
      hideBelow: 'sm',
    },
  ];
}
