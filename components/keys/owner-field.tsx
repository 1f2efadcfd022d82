import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useId } from 'react';
import { type Control, useWatch } from 'react-hook-form';
import { api, type Page, RequestError } from '@/components/api/client';
import { useApiQuery } from '@/components/api/hooks';
import { TextField } from '@/components/ui/form-fields';
import type { User } from '@/components/users/types';
import type { KeyValues } from './key-values';

const SEARCH = { limit: 10 };

export async function ownerId(username: string): Promise<number> {
  const { items } = await api.get<Page<User>>('/api/admin/users', { ...SEARCH, q: username });
  const owner = items.find((user) => user.username === username);
  if (owner) return owner.id;
  throw new RequestError('not_found', '', [{ path: 'owner', message: 'There is no user of this name' }]);
}

/** For operators: the username of a new key's owner, with suggestions. */
export function OwnerField({ control }: { control: Control<KeyValues, unknown, KeyValues> }) {
  const t = useTranslations('keys');
  const listId = useId();
  const q = useWatch({ control, name: 'owner' });
  const found = useApiQuery<Page<User>>('/api/admin/users', { ...SEARCH, q }, { placeholderData: keepPreviousData });
  return (
    <>
      <TextField control={control} name="owner" label={t('owner')} list={listId} />
      <datalist id={listId}>
        {found.data?.items.map(({ id, username }) => (
          <option key={id} value={username} />
        ))}
      </datalist>
    </>
  );
}
