'use client';

import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { Page } from '@/components/api/client';
import { useApiQuery } from '@/components/api/hooks';
import type { FilterProps } from '@/components/ui/filter-bar';
import { SelectFilter } from '@/components/ui/select-filter';

interface NamedUser {
  id: number;
  username: string;
}

/** For operators: picks a user's id by searching for their name. */
export function UserFilter<Name extends string>({
  filters,
  name,
  label,
}: Omit<FilterProps<Name>, 'label'> & { label?: string }) {
  const t = useTranslations('common.filters');
  const [q, setSearch] = useState<string>();
  const id = filters.values[name];
  const chosen = useApiQuery<NamedUser>(id ? `/api/admin/users/${encodeURIComponent(id)}` : null);
  const found = useApiQuery<Page<NamedUser>>(
    q === undefined ? null : '/api/admin/users',
    { q, limit: 20 },
    { placeholderData: keepPreviousData },
  );
  return (
    <SelectFilter
      filters={filters}
      name={name}
      label={label ?? t('user')}
      chosenLabel={chosen.data?.username}
      options={found.data?.items.map((user) => ({ value: String(user.id), label: user.username }))}
      onSearch={setSearch}
    />
  );
}
