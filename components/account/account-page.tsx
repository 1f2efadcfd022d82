'use client';

import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { useApiQuery } from '@/components/api/hooks';
import { PageHeader } from '@/components/ui/page-header';
import { Loaded } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { BalanceStats } from '@/components/users/balance-stats';
import { Statement } from '@/components/users/statement';
import type { User } from '@/components/users/types';
import { AccessTokenCard } from './access-token-card';
import { CallbackSecretCard } from './callback-secret-card';
import { PasswordCard } from './password-card';
import { ProfileCard } from './profile-card';
import { RedeemCard } from './redeem-card';

const TABS = ['billing', 'security'] as const;

function Billing({ user }: { user: User }) {
  return (
    <>
      <BalanceStats user={user} />
      <RedeemCard />
      <Statement />
    </>
  );
}

function Security({ user }: { user: User }) {
  return (
    <div className="grid grid-cols-1 gap-4 xl:grid-cols-2">
      <ProfileCard user={user} />
      <PasswordCard />
      <AccessTokenCard exists={user.hasAccessToken} />
      <CallbackSecretCard />
    </div>
  );
}

export function AccountPage() {
  const t = useTranslations('account');
  const title = useTranslations('shell.pages')('account');
  const [tab, setTab] = useQueryState('tab', parseAsStringLiteral(TABS).withDefault('billing'));
  const query = useApiQuery<User>('/api/user/profile');
  const Panel = tab === 'billing' ? Billing : Security;
  const content = <Loaded query={query}>{(user) => <Panel user={user} />}</Loaded>;
  return (
    <>
      <PageHeader title={title} />
      <Tabs
        label={title}
        tabs={TABS.map((value) => ({ value, label: t(`tabs.${value}`), content }))}
        value={tab}
        onChange={(value) => void setTab(value)}
      />
    </>
  );
}
