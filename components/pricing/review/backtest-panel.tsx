'use client';

import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { POST } from '@/app/api/admin/prices/backtest/route';
import { api } from '@/components/api/client';
import { Alert } from '@/components/ui/alert';
import { Section, Stat } from '@/components/ui/card';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Money } from '@/components/ui/money';
import { Loaded } from '@/components/ui/states';
import { Segmented } from '@/components/ui/toggles';
import type { RouteData } from '@/lib/http/route';
import type { PriceChanges } from '@/lib/pricing/changes';
import { PercentChange } from '../percent-change';

const BACKTEST_PATH = '/api/admin/prices/backtest';
const PERIODS_IN_DAYS = [1, 7, 30];

type Backtest = RouteData<typeof POST>;
type Affected = Pick<Backtest, 'calls' | 'currentQuota' | 'draftQuota'> & { name: string };

function AffectedTable({ title, rows }: { title: string; rows: Affected[] }) {
  const t = useTranslations('pricing.backtest');
  const columns: Column<Affected>[] = [
    { id: 'name', header: title, cell: (row) => row.name, className: 'max-w-32 truncate sm:max-w-56' },
    { id: 'calls', header: t('calls'), cell: (row) => t('count', row), align: 'right', hideBelow: 'sm' },
    { id: 'current', header: t('current'), cell: (row) => <Money rounded quota={row.currentQuota} />, align: 'right' },
    { id: 'draft', header: t('draft'), cell: (row) => <Money rounded quota={row.draftQuota} />, align: 'right' },
    {
      id: 'change',
      header: t('change'),
      cell: (row) => <Money rounded signed quota={row.draftQuota - row.currentQuota} />,
      align: 'right',
      hideBelow: 'sm',
    },
  ];
  return <DataTable label={title} columns={columns} list={{ items: rows }} rowId={(row) => row.name} />;
}

function Result({ result }: { result: Backtest }) {
  const t = useTranslations('pricing.backtest');
  const { calls, currentQuota, draftQuota, refusedCalls, sampledCalls, users, models } = result;
  if (calls === 0) return <p className="text-muted">{t('noCalls', { days: result.days })}</p>;
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-3">
        <Stat label={t('current')} hint={t('repriced', { calls })}>
          <Money rounded quota={currentQuota} />
        </Stat>
        <Stat label={t('draft')}>
          <Money rounded quota={draftQuota} />
        </Stat>
        <Stat label={t('change')} hint={<PercentChange before={currentQuota} after={draftQuota} />}>
          <Money rounded signed quota={draftQuota - currentQuota} />
        </Stat>
      </div>
      {sampledCalls !== null && <Alert>{t('sampled', { sampledCalls, calls })}</Alert>}
      {refusedCalls > 0 && <Alert tone="warning">{t('refused', { count: refusedCalls })}</Alert>}
      {users.length > 0 && (
        <AffectedTable title={t('users')} rows={users.map((user) => ({ ...user, name: user.username }))} />
      )}
      {models.length > 1 && (
        <AffectedTable title={t('models')} rows={models.map((row) => ({ ...row, name: row.model }))} />
      )}
    </>
  );
}

/** What recent calls would have earned under unsaved changes. */
export function BacktestPanel({ changes }: { changes: PriceChanges }) {
  const t = useTranslations('pricing.backtest');
  const [days, setDays] = useState(7);
  const query = useQuery({
    queryKey: [BACKTEST_PATH, changes, days],
    queryFn: () => api.post<Backtest>(BACKTEST_PATH, { changes, days }),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const options = PERIODS_IN_DAYS.map((value) => ({ value, label: t('days', { days: value }) }));
  return (
    <Section
      title={t('title')}
      description={t('description')}
      actions={<Segmented label={t('period')} options={options} value={days} onChange={setDays} />}
    >
      <Loaded query={query}>{(result) => <Result result={result} />}</Loaded>
    </Section>
  );
}
