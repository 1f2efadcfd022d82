import { useTranslations } from 'next-intl';
import type { Column } from '@/components/ui/data-table';
import { Money } from '@/components/ui/money';
import { formatDuration, Time } from '@/components/ui/time';
import { OutcomeStatus } from './outcome-status';
import type { RequestRow, Scope } from './types';
import { UsageText } from './usage-text';

export function useRequestColumns(scope: Scope): Column<RequestRow>[] {
  const t = useTranslations('requestLog.fields');
  const name = 'max-w-36 truncate';
  const owner: Column<RequestRow>[] =
    scope === 'admin'
      ? [
          { id: 'user', header: t('user'), cell: (row) => row.username, hideBelow: 'md', className: name },
          {
            id: 'channel',
            header: t('channel'),
            cell: (row) => row.channelName ?? '—',
            hideBelow: 'xl',
            className: name,
          },
        ]
      : [{ id: 'key', header: t('key'), cell: (row) => row.keyName, hideBelow: 'md', className: name }];
  return [
    {
      id: 'model',
      header: t('model'),
      className: 'max-w-36 sm:max-w-52',
      cell: (row) => (
        <>
          <span className="block truncate font-medium">{row.model || row.path}</span>
          <span className="text-muted text-xs sm:hidden">
            <Time value={row.createdAt} />
          </span>
        </>
      ),
    },
    { id: 'outcome', header: t('outcome'), cell: (row) => <OutcomeStatus outcome={row.outcome} /> },
    ...owner,
    {
      id: 'usage',
      header: t('usage'),
      cell: (row) => <UsageText usage={row.usage} />,
      hideBelow: 'xl',
      className: 'text-muted tabular-nums',
    },
    {
      id: 'duration',
      header: t('duration'),
      cell: (row) => formatDuration(row.durationMs),
      align: 'right',
      hideBelow: 'wide',
      className: 'text-muted',
    },
    {
      id: 'charge',
      header: t('charge'),
      cell: (row) => <Money quota={row.quota} className={row.quota === 0 ? 'text-muted' : 'font-medium'} />,
      align: 'right',
    },
    {
      id: 'time',
      header: t('time'),
      cell: (row) => <Time value={row.createdAt} />,
      align: 'right',
      hideBelow: 'sm',
      className: 'text-muted',
    },
  ];
}
