'use client';

import { GitFork } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useApiList } from '@/components/api/hooks';
import { UserFilter } from '@/components/filters/user-filter';
import { TaskTitle, TITLE_COLUMN } from '@/components/tasks/columns';
import { NoVideos } from '@/components/tasks/no-videos';
import { lineagePage } from '@/components/tasks/paths';
import type { Scope } from '@/components/tasks/types';
import { type Column, DataTable } from '@/components/ui/data-table';
import { DateRangeFilter } from '@/components/ui/date-range-filter';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { Money } from '@/components/ui/money';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import type { FamilyRow } from './types';

function useColumns(scope: Scope): Column<FamilyRow>[] {
  const t = useTranslations('lineage.fields');
  const time = { align: 'right', className: 'text-muted' } as const;
  const columns: Column<FamilyRow>[] = [
    { id: 'root', header: t('root'), cell: (row) => <TaskTitle scope={scope} task={row} />, className: TITLE_COLUMN },
    { id: 'user', header: t('user'), cell: (row) => row.username, hideBelow: 'md', className: 'max-w-36 truncate' },
    { id: 'size', header: t('videos'), cell: (row) => row.branchSize, align: 'right' },
    {
      id: 'total',
      header: t('total'),
      cell: (row) => <Money quota={row.branchQuota} className="font-medium" />,
      align: 'right',
    },
    { id: 'latest', header: t('latest'), cell: (row) => <Time value={row.latestAt} />, hideBelow: 'lg', ...time },
    { id: 'started', header: t('started'), cell: (row) => <Time value={row.createdAt} />, hideBelow: 'sm', ...time },
  ];
  return columns.filter(({ id }) => id !== 'user' || scope === 'admin');
}

export function FamiliesPage({ scope }: { scope: Scope }) {
  const t = useTranslations('lineage');
  const title = useTranslations('shell.pages')(scope === 'admin' ? 'lineage' : 'myLineage');
  const router = useRouter();
  const filters = useFilters(['q', 'from', 'to', 'userId']);
  const noFamilies = <NoVideos icon={GitFork} title={t('empty.title')} description={t('empty.description')} />;
  return (
    <>
      <PageHeader title={title} description={t('description')} />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
        <DateRangeFilter filters={filters} />
        {scope === 'admin' && <UserFilter filters={filters} name="userId" />}
      </FilterBar>
      <DataTable
        label={title}
        columns={useColumns(scope)}
        list={useApiList<FamilyRow>(`/api/${scope}/lineage`, filters.values)}
        rowId={(row) => row.id}
        onOpen={(row) => router.push(`${lineagePage(scope)}/${row.id}`)}
        empty={filters.isActive ? <NoMatches filters={filters} /> : noFamilies}
      />
    </>
  );
}
