import { useTranslations } from 'next-intl';
import { Status } from '@/components/ui/badge';
import { ROLE } from '@/lib/auth/roles';
import { STATUS } from '@/lib/status';

const ROLE_NAMES = ['user', 'admin', 'root'] as const;

export function useRoleOptions() {
  const t = useTranslations('users.roles');
  return ROLE_NAMES.map((name) => ({ value: ROLE[name], label: t(name) }));
}

export function RoleName({ role }: { role: number }) {
  return useRoleOptions().find(({ value }) => value === role)?.label;
}

export function UserStatus({ status }: { status: number }) {
  const t = useTranslations('users.statuses');
  return status === STATUS.enabled ? <Status tone="success">{t('enabled')}</Status> : <Status>{t('disabled')}</Status>;
}
