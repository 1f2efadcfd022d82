import { useTranslations } from 'next-intl';
import { useId } from 'react';
import { useFormContext } from 'react-hook-form';
import { useApiQuery } from '@/components/api/hooks';
import { useViewer } from '@/components/shell/viewer';
import { SelectField, TextField } from '@/components/ui/form-fields';
import type { UserChanges } from '@/lib/accounts/schemas';
import { ROLE } from '@/lib/auth/roles';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import { useRoleOptions } from './badges';

/** The groups that have a ratio. A user may be in any other too. */
export function useGroups(): string[] {
  const { data = {} } = useApiQuery<Record<string, number>>('/api/admin/group-ratios');
  return [...new Set([DEFAULT_GROUP, ...Object.keys(data)])];
}

export function NewPasswordField({ label }: { label: string }) {
  const t = useTranslations('users');
  const { control } = useFormContext<{ password: string }>();
  return (
    <TextField
      control={control}
      name="password"
      label={label}
      hint={t('hints.password')}
      type="password"
      autoComplete="new-password"
    />
  );
}

export function ProfileFields() {
  const t = useTranslations('users');
  const { control } = useFormContext<UserChanges>();
  return (
    <>
      <TextField control={control} name="displayName" label={t('displayName')} />
      <TextField control={control} name="email" label={t('email')} type="email" />
    </>
  );
}

export function GroupAndRoleFields({ presentRole = ROLE.user }: { presentRole?: number }) {
  const t = useTranslations('users');
  const { control } = useFormContext<UserChanges>();
  const viewer = useViewer();
  const listId = useId();
  const roles = useRoleOptions().map((role) => ({
    ...role,
    disabled: role.value >= viewer.role && role.value !== presentRole,
  }));
  return (
    <>
      <TextField
        control={control}
        name="group"
        label={t('group')}
        hint={t('hints.group')}
        list={listId}
        placeholder={DEFAULT_GROUP}
      />
      <datalist id={listId}>
        {useGroups().map((group) => (
          <option key={group} value={group} />
        ))}
      </datalist>
      <SelectField control={control} name="role" label={t('role')} hint={t('hints.role')} options={roles} />
    </>
  );
}
