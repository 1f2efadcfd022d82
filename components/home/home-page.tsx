'use client';

import { Ticket } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import type { GET as readProfile } from '@/app/api/user/profile/route';
import { withQuery } from '@/components/api/client';
import { useApiQuery } from '@/components/api/hooks';
import { BreakdownTable } from '@/components/reports/breakdown-table';
import { useFormatFigure } from '@/components/reports/formats';
import { UsageChart } from '@/components/reports/usage-chart';
import { REFRESH_MS, type Report, useReport } from '@/components/reports/use-report';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Section, Stat } from '@/components/ui/card';
import { Money } from '@/components/ui/money';
import { PageHeader } from '@/components/ui/page-header';
import { Loaded } from '@/components/ui/states';
import type { RouteData } from '@/lib/http/route';
import { FirstCall } from './first-call';

type Profile = RouteData<typeof readProfile>;

const PACE_DAYS = 7;
const MAX_FORECAST_DAYS = 365;

function Balances({ profile: { quota, heldQuota, usedQuota, requestCount } }: { profile: Profile }) {
  const t = useTranslations('reports.home');
  const format = useFormatFigure();
  const days = useReport<Report>('/api/user/reports/usage').data?.points;
  const today = days?.at(-1);
  const available = quota - heldQuota;
  const dailyQuota = (days?.slice(-PACE_DAYS).reduce((total, day) => total + day.quota, 0) ?? 0) / PACE_DAYS;
  const daysLeft = Math.ceil(available / dailyQuota);
  const forecast = available > 0 && daysLeft <= MAX_FORECAST_DAYS && t('lasts', { days: daysLeft });
  return (
    <div className="grid grid-cols-2 gap-4 max-sm:*:first:col-span-2 sm:grid-cols-3">
      <Stat label={t('balance')} hint={heldQuota > 0 ? t('held', { amount: format('money', heldQuota) }) : forecast}>
        <Money rounded quota={available} />
      </Stat>
      <Stat label={t('today')} hint={today && t('calls', { count: today.calls })}>
        {today ? <Money rounded quota={today.quota} /> : '—'}
      </Stat>
      <Stat label={t('total')} hint={t('paidCalls', { count: requestCount })}>
        <Money rounded quota={usedQuota} />
      </Stat>
    </div>
  );
}

function Usage() {
  const t = useTranslations('reports.home');
  const router = useRouter();
  return (
    <>
      <UsageChart />
      <Section title={t('byModel')}>
        <BreakdownTable scope="user" by="model" onOpen={(model) => router.push(withQuery('/logs', { model }))} />
      </Section>
    </>
  );
}

export function HomePage() {
  const t = useTranslations();
  const query = useApiQuery<Profile>('/api/user/profile', undefined, { refetchInterval: REFRESH_MS });
  return (
    <>
      <PageHeader
        title={t('shell.pages.home')}
        description={t('reports.home.description')}
        actions={
          <Button asChild icon={Ticket}>
            <Link href="/account">{t('reports.home.redeem')}</Link>
          </Button>
        }
      />
      <Loaded query={query}>
        {(profile) => (
          <>
            {profile.quota <= 0 && <Alert tone="warning">{t('reports.home.noBalance')}</Alert>}
            <Balances profile={profile} />
            {profile.requestCount > 0 && <Usage />}
            <FirstCall hasCalled={profile.requestCount > 0} />
          </>
        )}
      </Loaded>
    </>
  );
}
