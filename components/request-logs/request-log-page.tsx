'use client';

import { RefreshCw, ScrollText } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useApiList } from '@/components/api/hooks';
import { ChannelFilter, ModelFilter } from '@/components/filters/channel-filters';
import { UserFilter } from '@/components/filters/user-filter';
import { Button } from '@/components/ui/button';
import { DataTable } from '@/components/ui/data-table';
import { DateRangeFilter } from '@/components/ui/date-range-filter';
import { useOpenRow } from '@/components/ui/drawer';
import { ExportButton } from '@/components/ui/export-button';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { SelectFilter } from '@/components/ui/select-filter';
import { EmptyState } from '@/components/ui/states';
import { OUTCOMES } from '@/lib/ledger/log-row';
import { useRequestColumns } from './columns';
import { RequestDrawer } from './request-drawer';
import type { RequestRow, Scope } from './types';

const FILTERS = ['q', 'userId', 'keyId', 'channelId', 'model', 'outcome', 'from', 'to'] as const;

export function RequestLogPage({ scope }: { scope: Scope }) {
  const t = useTranslations('requestLog');
  const shared = useTranslations();
  const path = `/api/${scope}/request-logs`;
  const title = shared(scope === 'admin' ? 'shell.pages.requestLog' : 'shell.pages.myLogs');
  const filters = useFilters(FILTERS);
  const list = useApiList<RequestRow>(path, filters.values);
  const open = useOpenRow(list.items, (row) => row.id);
  const keys = new Map(list.items?.map((row) => [row.keyId, [row.username, row.keyName].filter(Boolean).join(' / ')]));

  const noRequests = (
    <EmptyState
      icon={ScrollText}
      title={t('empty.title')}
      description={t('empty.description')}
      action={
        <Button asChild>
          <Link href="/playground">{t('empty.action')}</Link>
        </Button>
      }
    />
  );

  return (
    <>
      <PageHeader
        title={title}
        description={t('description')}
        actions={
          <>
            <Button icon={RefreshCw} onClick={() => list.refetch?.()}>
              {shared('common.refresh')}
            </Button>
            <ExportButton path={`${path}/export`} query={filters.values} />
          </>
        }
      />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
        <DateRangeFilter filters={filters} />
        <SelectFilter
          filters={filters}
          name="outcome"
          label={t('fields.outcome')}
          options={OUTCOMES.map((value) => ({ value, label: t(`outcomes.${value}`) }))}
        />
        <ModelFilter filters={filters} rows={list.items} />
        {scope === 'admin' && <UserFilter filters={filters} name="userId" />}
        <SelectFilter
          filters={filters}
          name="keyId"
          label={t('fields.key')}
          options={[...keys].map(([id, label]) => ({ value: String(id), label }))}
        />
        {scope === 'admin' && <ChannelFilter filters={filters} />}
      </FilterBar>
      <DataTable
        label={title}
        columns={useRequestColumns(scope)}
        list={list}
        rowId={(row) => row.id}
        onOpen={open.open}
        openId={open.id}
        empty={filters.isActive ? <NoMatches filters={filters} /> : noRequests}
      />
      <RequestDrawer scope={scope} {...open.drawer} />
    </>
  );
}
