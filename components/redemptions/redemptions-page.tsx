'use client';

import { Ticket } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useApiList } from '@/components/api/hooks';
import { Status } from '@/components/ui/badge';
import { type Column, DataTable } from '@/components/ui/data-table';
import { useOpenRow } from '@/components/ui/drawer';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { Money } from '@/components/ui/money';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState } from '@/components/ui/states';
import { Time } from '@/components/ui/time';
import { type Batch, BatchDrawer } from './batch-drawer';
import { NewBatch } from './new-batch';

function BatchStatus({ open, count, redeemed, revoked }: Batch) {
  const t = useTranslations('redemptions');
  if (open > 0) return <Status tone="success">{t('openCount', { count: open })}</Status>;
  if (redeemed + revoked < count) return <Status tone="warning">{t('states.expired')}</Status>;
  return revoked > 0 ? <Status>{t('states.revoked')}</Status> : <Status tone="info">{t('allRedeemed')}</Status>;
}

export function RedemptionsPage() {
  const t = useTranslations('redemptions');
  const title = useTranslations('shell.pages')('redemptions');
  const filters = useFilters(['q']);
  const list = useApiList<Batch>('/api/admin/redemptions', filters.values);
  const open = useOpenRow(list.items, (batch) => batch.id);
  const date = { align: 'right', className: 'text-muted' } as const;

  const columns: Column<Batch>[] = [
    { id: 'name', header: t('name'), cell: (batch) => batch.name, className: 'max-w-32 font-medium sm:max-w-72' },
    { id: 'status', header: t('status'), cell: (batch) => <BatchStatus {...batch} /> },
    { id: 'value', header: t('value'), cell: (batch) => <Money quota={batch.quota} rounded />, align: 'right' },
    {
      id: 'redeemed',
      header: t('redeemed'),
      cell: ({ redeemed, count }) => t('outOf', { part: redeemed, count }),
      align: 'right',
      hideBelow: 'sm',
    },
    {
      id: 'expires',
      header: t('expires'),
      cell: ({ expiresAt }) => (expiresAt ? <Time value={expiresAt} format="date" /> : t('never')),
      hideBelow: 'md',
      ...date,
    },
    {
      id: 'made',
      header: t('createdAt'),
      cell: (batch) => <Time value={batch.createdAt} format="date" />,
      hideBelow: 'lg',
      ...date,
    },
  ];

  return (
    <>
      <PageHeader title={title} description={t('description')} actions={<NewBatch />} />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
      </FilterBar>
      <DataTable
        label={title}
        columns={columns}
        list={list}
        rowId={(batch) => batch.id}
        onOpen={open.open}
        openId={open.id}
        empty={
          filters.isActive ? (
            <NoMatches filters={filters} />
          ) : (
            <EmptyState icon={Ticket} title={t('empty.title')} description={t('empty.description')} />
          )
        }
      />
      {open.row && <BatchDrawer {...open.drawer} batch={open.row} q={filters.values.q} />}
    </>
  );
}
