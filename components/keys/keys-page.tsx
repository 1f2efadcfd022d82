'use client';

import { useTranslations } from 'next-intl';
import { UserFilter } from '@/components/filters/user-filter';
import type { Scope } from '@/components/request-logs/types';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { SelectFilter } from '@/components/ui/select-filter';
import { KEY_STATES } from '@/lib/accounts/key-schemas';
import { CreateKey } from './create-key';
import { KeyTable } from './key-table';

export function KeysPage({ scope }: { scope: Scope }) {
  const t = useTranslations('keys');
  const title = useTranslations('shell.pages')(scope === 'admin' ? 'keys' : 'myKeys');
  const filters = useFilters(['q', 'state', 'userId']);
  return (
    <>
      <PageHeader title={title} description={t(`description.${scope}`)} actions={<CreateKey scope={scope} />} />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
        <SelectFilter
          filters={filters}
          name="state"
          label={t('state')}
          options={KEY_STATES.map((value) => ({ value, label: t(`states.${value}`) }))}
        />
        {scope === 'admin' && <UserFilter filters={filters} name="userId" label={t('owner')} />}
      </FilterBar>
      <KeyTable
        scope={scope}
        query={filters.values}
        showsOwner={scope === 'admin'}
        empty={filters.isActive && <NoMatches filters={filters} />}
      />
    </>
  );
}
