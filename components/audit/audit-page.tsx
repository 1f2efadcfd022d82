'use client';

import { ShieldCheck } from 'lucide-react';
import { useMessages, useTranslations } from 'next-intl';
import type { GET } from '@/app/api/admin/audit-logs/route';
import { useApiList } from '@/components/api/hooks';
import { UserFilter } from '@/components/filters/user-filter';
import { useLabels } from '@/components/i18n/labels';
import { Section } from '@/components/ui/card';
import { JsonBlock } from '@/components/ui/code-block';
import { type Column, DataTable } from '@/components/ui/data-table';
import { DateRangeFilter } from '@/components/ui/date-range-filter';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Drawer, useOpenRow } from '@/components/ui/drawer';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { SelectFilter } from '@/components/ui/select-filter';
import { EmptyState } from '@/components/ui/states';
import { Time } from '@/components/ui/time';
import type { RouteData } from '@/lib/http/route';
import { summaryOf } from './summary';

type Entry = RouteData<typeof GET>['items'][number];

export function AuditPage() {
  const t = useTranslations('audit');
  const title = useTranslations('shell.pages')('audit');
  const { targets } = useMessages().audit;
  const targetLabel = useLabels((messages) => messages.audit.targets);
  const verbLabel = useLabels((messages) => messages.audit.verbs);
  const filters = useFilters(['actorId', 'targetType', 'targetId', 'from', 'to']);
  const list = useApiList<Entry>('/api/admin/audit-logs', filters.values);
  const open = useOpenRow(list.items, (entry) => entry.id);

  const actionLabel = ({ action, targetType }: Entry) =>
    t('action', { target: targetLabel(targetType), verb: verbLabel(action.slice(targetType.length + 1)) });
  const actorLabel = (entry: Entry) => (entry.actorId === null ? t('system') : entry.actorName);

  const columns: Column<Entry>[] = [
    { id: 'action', header: t('change'), cell: actionLabel, className: 'max-w-36 font-medium sm:max-w-64' },
    {
      id: 'target',
      header: t('targetId'),
      cell: (entry) => entry.targetId,
      hideBelow: 'md',
      className: 'max-w-44 truncate',
    },
    {
      id: 'detail',
      header: t('detail'),
      cell: (entry) => summaryOf(entry.detail),
      hideBelow: 'lg',
      className: 'w-2/5 max-w-0 truncate text-muted',
    },
    { id: 'actor', header: t('actor'), cell: actorLabel, className: 'max-w-20 truncate sm:max-w-36' },
    {
      id: 'time',
      header: t('time'),
      cell: (entry) => <Time value={entry.createdAt} />,
      align: 'right',
      className: 'text-muted',
    },
  ];

  return (
    <>
      <PageHeader title={title} description={t('description')} />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="targetId" label={t('search')} />
        <DateRangeFilter filters={filters} />
        <SelectFilter
          filters={filters}
          name="targetType"
          label={t('targetType')}
          options={Object.entries(targets).map(([value, label]) => ({ value, label }))}
        />
        <UserFilter filters={filters} name="actorId" label={t('actor')} />
      </FilterBar>
      <DataTable
        label={title}
        columns={columns}
        list={list}
        rowId={(entry) => entry.id}
        onOpen={open.open}
        openId={open.id}
        empty={
          filters.isActive ? <NoMatches filters={filters} /> : <EmptyState icon={ShieldCheck} title={t('empty')} />
        }
      />
      {open.row && (
        <Drawer {...open.drawer} title={actionLabel(open.row)} description={<Time value={open.row.createdAt} />}>
          <DescriptionList>
            <Description label={t('actor')}>{actorLabel(open.row)}</Description>
            <Description label={t('change')}>
              <code className="text-xs">{open.row.action}</code>
            </Description>
            <Description label={t('targetId')}>{open.row.targetId}</Description>
          </DescriptionList>
          {open.row.detail !== null && (
            <Section title={t('detail')}>
              <JsonBlock value={open.row.detail} className="max-h-none" />
            </Section>
          )}
        </Drawer>
      )}
    </>
  );
}
