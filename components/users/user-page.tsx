'use client';

import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { useApiQuery } from '@/components/api/hooks';
import { CreateKey } from '@/components/keys/create-key';
import { KeyTable } from '@/components/keys/key-table';
import { UsageChart } from '@/components/reports/usage-chart';
import { useViewer } from '@/components/shell/viewer';
import { UserTasks } from '@/components/tasks/user-tasks';
import { Card } from '@/components/ui/card';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { PageHeader } from '@/components/ui/page-header';
import { Loaded } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { Time } from '@/components/ui/time';
import { RoleName, UserStatus } from './badges';
import { BalanceStats } from './balance-stats';
import { Statement } from './statement';
import type { User } from './types';
import { UserActions } from './user-actions';

const TABS = ['ledger', 'keys', 'tasks'] as const;

function Details({ user }: { user: User }) {
  const t = useTranslations('users');
  return (
    <Card title={t('details')}>
      <DescriptionList className="sm:grid-cols-[6.5rem_1fr]">
        <Description label={t('id')}>{user.id}</Description>
        <Description label={t('displayName')}>{user.displayName}</Description>
        <Description label={t('email')}>{user.email}</Description>
        <Description label={t('group')}>{user.group}</Description>
        <Description label={t('role')}>
          <RoleName role={user.role} />
        </Description>
        <Description label={t('joined')}>
          <Time value={user.createdAt} format="date" />
        </Description>
        <Description label={t('lastSignIn')}>
          <Time value={user.lastLoginAt} format="relative" />
          <div className="text-muted">{user.lastLoginIp}</div>
        </Description>
      </DescriptionList>
    </Card>
  );
}

function Activity({ user }: { user: User }) {
  const t = useTranslations('users');
  const viewer = useViewer();
  const [tab, setTab] = useQueryState('tab', parseAsStringLiteral(TABS).withDefault('ledger'));
  const contents = {
    ledger: <Statement userId={user.id} />,
    tasks: <UserTasks userId={user.id} />,
    keys: (
      <>
        {user.role <= viewer.role && (
          <div className="flex justify-end">
            <CreateKey scope="admin" userId={user.id} />
          </div>
        )}
        <KeyTable scope="admin" query={{ userId: user.id }} />
      </>
    ),
  };
  const tabs = TABS.map((value) => ({ value, label: t(`tabs.${value}`), content: contents[value] }));
  return <Tabs label={t('tabs.label')} tabs={tabs} value={tab} onChange={(value) => void setTab(value)} />;
}

export function UserPage({ id }: { id: string }) {
  const users = useTranslations('shell.pages')('users');
  const query = useApiQuery<User>(`/api/admin/users/${encodeURIComponent(id)}`);
  const { data } = query;
  return (
    <>
      <PageHeader
        title={data?.username ?? `#${id}`}
        back={{ href: '/admin/users', label: users }}
        badge={data && <UserStatus status={data.status} />}
        actions={data && <UserActions user={data} prominent />}
      />
      <Loaded query={query}>
        {(user) => (
          <>
            <BalanceStats user={user} />
            <div className="grid grid-cols-1 gap-3 xl:grid-cols-3">
              <div className="grid grid-cols-1 xl:col-span-2">
                <UsageChart userId={user.id} />
              </div>
              <Details user={user} />
            </div>
            <Activity user={user} />
          </>
        )}
      </Loaded>
    </>
  );
}
