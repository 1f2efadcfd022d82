'use client';

import { Clapperboard } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { ChannelFilter, ModelFilter } from '@/components/filters/channel-filters';
import { UserFilter } from '@/components/filters/user-filter';
import { DateRangeFilter } from '@/components/ui/date-range-filter';
import { ExportButton } from '@/components/ui/export-button';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { SelectFilter } from '@/components/ui/select-filter';
import { STATUS_FILTERS, TASK_FLAGS } from '@/lib/task-log/schemas';
import { TASK_PROVIDERS, TASK_TYPES } from '@/lib/tasks/model';
import { NoVideos } from './no-videos';
import { TaskTable, useTaskList } from './task-table';
import type { Scope } from './types';

const FILTERS = [
  'q',
  'from',
  'to',
  'status',
  'type',
  'model',
  'api',
  'provider',
  'userId',
  'channelId',
  'flag',
] as const;

export function TaskLogPage({ scope }: { scope: Scope }) {
  const t = useTranslations('tasks');
  const pages = useTranslations('shell.pages');
  const filters = useFilters(FILTERS);
  const list = useTaskList(scope, filters.values);
  const isOperator = scope === 'admin';
  const choice = <Value extends string>(
    name: 'status' | 'type' | 'api' | 'provider' | 'flag',
    values: readonly Value[],
    labelOf: (value: Value) => string,
  ) => (
    <SelectFilter
      filters={filters}
      name={name}
      label={t(`fields.${name}`)}
      options={values.map((value) => ({ value, label: labelOf(value) }))}
    />
  );
  const noTasks = <NoVideos icon={Clapperboard} title={t('empty.title')} description={t('empty.description')} />;
  return (
    <>
      <PageHeader
        title={pages(isOperator ? 'tasks' : 'myVideos')}
        description={t('description')}
        actions={<ExportButton path={`/api/${scope}/tasks/export`} query={filters.values} />}
      />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
        <DateRangeFilter filters={filters} />
        {choice('status', STATUS_FILTERS, (status) => t(`statuses.${status}`))}
        {choice('type', TASK_TYPES, (type) => t(`types.${type}`))}
        <ModelFilter filters={filters} rows={list.items} />
        {choice(isOperator ? 'provider' : 'api', TASK_PROVIDERS, (provider) => t(`providers.${provider}`))}
        {isOperator && (
          <>
            <UserFilter filters={filters} name="userId" />
            <ChannelFilter filters={filters} />
            {choice('flag', TASK_FLAGS, (flag) => t(`flags.${flag}`))}
          </>
        )}
      </FilterBar>
      <TaskTable scope={scope} list={list} empty={filters.isActive ? <NoMatches filters={filters} /> : noTasks} />
    </>
  );
}
