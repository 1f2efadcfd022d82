import { useFormatter, useTranslations } from 'next-intl';
import type { Column } from '@/components/ui/data-table';
import { Money } from '@/components/ui/money';
import { Time } from '@/components/ui/time';
import { RoleName, UserStatus } from './badges';
import type { User } from './types';
import { UserActions } from './user-actions';

/** A sortable column's id is the API's name for that sort. */
export function useUserColumns(): Column<User>[] {
  const t = useTranslations('users');
  const common = useTranslations('common');
  const format = useFormatter();
  const figure = { align: 'right', sortable: true } as const;
  return [
    {
      id: 'username',
      header: t('username'),
      cell: (user) => (
        <>
          <span className="font-medium">{user.username}</span>{' '}
          <span className="ml-1 text-muted max-sm:hidden">{user.displayName || user.email}</span>
        </>
      ),
      sortable: true,
      className: 'max-w-28 sm:max-w-72',
    },
    { id: 'status', header: t('status'), cell: (user) => <UserStatus status={user.status} /> },
    { id: 'group', header: t('group'), cell: (user) => user.group, hideBelow: 'md', className: 'max-w-32 truncate' },
    { id: 'role', header: t('role'), cell: (user) => <RoleName role={user.role} />, hideBelow: 'md' },
    {
      id: 'quota',
      header: t('balance'),
      cell: ({ quota }) => <Money quota={quota} rounded className={quota < 0 ? 'text-danger' : undefined} />,
      ...figure,
    },
    {
      id: 'usedQuota',
      header: t('used'),
      cell: (user) => <Money quota={user.usedQuota} rounded />,
      hideBelow: 'sm',
      ...figure,
    },
    {
      id: 'requestCount',
      header: t('calls'),
      cell: (user) => format.number(user.requestCount),
      hideBelow: 'xl',
      ...figure,
    },
    {
      id: 'id',
      header: t('joined'),
      cell: (user) => <Time value={user.createdAt} format="date" />,
      hideBelow: 'xl',
      className: 'text-muted',
      ...figure,
    },
    {
      id: 'actions',
      header: common('actions'),
      hideHeader: true,
      cell: (user) => <UserActions user={user} />,
      className: 'w-px',
    },
  ];
}
