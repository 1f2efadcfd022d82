import { useTranslations } from 'next-intl';
import type { Column } from '@/components/ui/data-table';
import { ChannelStatus } from './channel-status';
import type { ChannelRow } from './types';

export function useChannelColumns(): Column<ChannelRow>[] {
  const t = useTranslations('channels');
  return [
    { id: 'name', header: t('fields.name'), cell: (row) => row.name, className: 'max-w-36 font-medium sm:max-w-56' },
    {
      id: 'status',
      header: t('fields.status'),
      cell: (row) => <ChannelStatus status={row.status} hasKey={row.enabledKeyCount > 0} />,
    },
    { id: 'type', header: t('fields.type'), cell: (row) => t(`types.${row.type}`), hideBelow: 'md' },
    {
      id: 'models',
      header: t('fields.models'),
      cell: (row) => row.models.slice(0, 8).join(', '),
      hideBelow: 'xl',
      className: 'w-1/4 max-w-0 truncate text-muted',
    },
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
  ];
}
