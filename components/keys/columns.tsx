import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { Badge, Status, type Tone } from '@/components/ui/badge';
import type { Column } from '@/components/ui/data-table';
import { Money, useFormatQuota } from '@/components/ui/money';
import { Time } from '@/components/ui/time';
import type { KeyState } from '@/lib/accounts/key-schemas';
import type { Key } from './types';

const STATE_TONES: Record<KeyState, Tone> = {
  active: 'success',
  disabled: 'neutral',
  expired: 'warning',
  exhausted: 'warning',
  revoked: 'danger',
};

function Limits({ budget, requestsPerMinute, allowedModels, allowedAddresses, expiresAt }: Key) {
  const t = useTranslations('keys.limits');
  const formatQuota = useFormatQuota();
  return (
    <div className="flex flex-wrap gap-1 text-muted empty:after:content-['—']">
      {budget && (
        <Badge tone={budget.usedQuota >= budget.quota ? 'warning' : 'neutral'}>
          {t(budget.period, { used: formatQuota(budget.usedQuota, true), budget: formatQuota(budget.quota, true) })}
        </Badge>
      )}
      {requestsPerMinute !== null && <Badge>{t('rate', { count: requestsPerMinute })}</Badge>}
      {allowedModels.length > 0 && (
        <Badge title={allowedModels.join(', ')}>{t('models', { count: allowedModels.length })}</Badge>
      )}
      {allowedAddresses.length > 0 && (
        <Badge title={allowedAddresses.join(', ')}>{t('addresses', { count: allowedAddresses.length })}</Badge>
      )}
      {expiresAt && <Badge>{t.rich('until', { time: () => <Time value={expiresAt} format="date" /> })}</Badge>}
    </div>
  );
}

export function useKeyColumns(showsOwner: boolean): Column<Key>[] {
  const t = useTranslations('keys');
  const owner: Column<Key> = {
    id: 'owner',
    header: t('owner'),
    cell: (key) => (
      <Link href={`/admin/users/${key.userId}`} className="link">
        {key.user.username}
      </Link>
    ),
    className: 'max-w-24 truncate sm:max-w-44',
  };
  return [
    { id: 'name', header: t('name'), cell: (key) => key.name, className: 'max-w-28 font-medium sm:max-w-48' },
    {
      id: 'hint',
      header: t('key'),
      cell: (key) => <code className="text-muted text-xs">{key.hint}</code>,
      hideBelow: 'md',
    },
    ...(showsOwner ? [owner] : []),
    {
      id: 'state',
      header: t('state'),
      cell: ({ state }) => <Status tone={STATE_TONES[state]}>{t(`states.${state}`)}</Status>,
    },
    { id: 'limits', header: t('limits.title'), cell: (key) => <Limits {...key} />, hideBelow: 'xl' },
    {
      id: 'used',
      header: t('used'),
      cell: (key) => <Money quota={key.usedQuota} rounded />,
      align: 'right',
      hideBelow: showsOwner ? 'sm' : undefined,
    },
    {
      id: 'quota',
      header: t('quota'),
      cell: ({ quota }) =>
        quota === null ? <span className="text-muted">{t('noLimit')}</span> : <Money quota={quota} rounded />,
      align: 'right',
      hideBelow: 'sm',
    },
    {
      id: 'lastUsed',
      header: t('lastUsed'),
      cell: (key) => <Time value={key.lastUsedAt} format="relative" />,
      align: 'right',
      hideBelow: 'lg',
      className: 'text-muted',
    },
  ];
}
