'use client';

import { Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useApiList } from '@/components/api/hooks';
import { Button } from '@/components/ui/button';
import { DataTable } from '@/components/ui/data-table';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { SelectFilter } from '@/components/ui/select-filter';
import { STATUS } from '@/lib/status';
import { useRoleOptions } from './badges';
import { useUserColumns } from './columns';
import type { User } from './types';
import { NewUserDialog } from './user-dialogs';
import { useGroups } from './user-fields';

const STATUS_NAMES = ['enabled', 'disabled'] as const;

export function UsersPage() {
  const t = useTranslations('users');
  const title = useTranslations('shell.pages')('users');
  const router = useRouter();
  const filters = useFilters(['q', 'status', 'group', 'role']);
  const sorting = useFilters(['sort', 'order']);
  const list = useApiList<User>('/api/admin/users', { ...filters.values, ...sorting.values });
  const [isCreating, setCreating] = useState(false);
  const { sort, order } = sorting.values;
  const statuses = STATUS_NAMES.map((name) => ({ value: String(STATUS[name]), label: t(`statuses.${name}`) }));
  const groups = useGroups().map((value) => ({ value, label: value }));
  const roles = useRoleOptions().map(({ value, label }) => ({ value: String(value), label }));

  return (
    <>
      <PageHeader
        title={title}
        description={t('description')}
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
            {t('new')}
          </Button>
        }
      />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
        <SelectFilter filters={filters} name="status" label={t('status')} options={statuses} />
        <SelectFilter filters={filters} name="group" label={t('group')} options={groups} freeText />
        <SelectFilter filters={filters} name="role" label={t('role')} options={roles} />
      </FilterBar>
      <DataTable
        label={title}
        columns={useUserColumns()}
        list={list}
        rowId={(user) => user.id}
        onOpen={(user) => router.push(`/admin/users/${user.id}`)}
        sort={sort ? { id: sort, desc: order !== 'asc' } : null}
        onSortChange={(next) =>
          next ? sorting.set({ sort: next.id, order: next.desc ? 'desc' : 'asc' }) : sorting.clear()
        }
        empty={<NoMatches filters={filters} />}
      />
      {isCreating && <NewUserDialog onClose={() => setCreating(false)} />}
    </>
  );
}
