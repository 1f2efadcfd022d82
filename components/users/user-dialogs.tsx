import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { api } from '@/components/api/client';
import { edited } from '@/components/api/edited';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { MoneyField, TextField } from '@/components/ui/form-fields';
import { newUserSchema, passwordResetSchema, userChangesSchema } from '@/lib/accounts/schemas';
import { ROLE } from '@/lib/auth/roles';
import { STATUS } from '@/lib/status';
import type { User } from './types';
import { GroupAndRoleFields, NewPasswordField, ProfileFields } from './user-fields';

export interface UserDialogProps {
  user: User;
  onClose: () => void;
}

export function NewUserDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations('users');
  const router = useRouter();
  const form = useApiForm({
    schema: newUserSchema,
    defaultValues: { username: '', password: '', role: ROLE.user },
    submit: (values) => api.post<{ id: number }>('/api/admin/users', values),
    success: t('created'),
    onSuccess({ id }) {
      onClose();
      router.push(`/admin/users/${id}`);
    },
  });
  return (
    <Dialog title={t('new')} onClose={onClose}>
      <Form form={form} submitLabel={t('create')} onCancel={onClose} className="sm:grid-cols-2">
        <TextField control={form.control} name="username" label={t('username')} />
        <NewPasswordField label={t('password')} />
        <ProfileFields />
        <GroupAndRoleFields />
        <MoneyField control={form.control} name="quota" label={t('openingBalance')} placeholder="0.00" />
      </Form>
    </Dialog>
  );
}

export function EditUserDialog({ user, onClose }: UserDialogProps) {
  const t = useTranslations('users');
  const common = useTranslations('common');
  const { displayName, email, group } = user;
  const saved = { displayName, email, group, role: Object.values(ROLE).find((role) => role === user.role) };
  const form = useApiForm({
    schema: userChangesSchema,
    defaultValues: saved,
    submit: (values) => api.patch(`/api/admin/users/${user.id}`, edited(saved, values)),
    success: common('saved'),
    onSuccess: onClose,
  });
  return (
    <Dialog title={t('editTitle', { name: user.username })} onClose={onClose}>
      <Form form={form} submitLabel={common('save')} onCancel={onClose} className="sm:grid-cols-2">
        <ProfileFields />
        <GroupAndRoleFields presentRole={user.role} />
      </Form>
    </Dialog>
  );
}

export function ResetPasswordDialog({ user, onClose }: UserDialogProps) {
  const t = useTranslations('users');
  const form = useApiForm({
    schema: passwordResetSchema,
    defaultValues: { password: '' },
    submit: (values) => api.put(`/api/admin/users/${user.id}/password`, values),
    success: t('reset.done'),
    onSuccess: onClose,
  });
  return (
    <Dialog
      size="sm"
      title={t('reset.title', { name: user.username })}
      description={t('reset.description')}
      onClose={onClose}
    >
      <Form form={form} submitLabel={t('reset.action')} onCancel={onClose}>
        <NewPasswordField label={t('newPassword')} />
      </Form>
    </Dialog>
  );
}

export function SwitchUserDialog({ user, onClose }: UserDialogProps) {
  const verb = user.status === STATUS.enabled ? 'disable' : 'enable';
  const t = useTranslations(`users.${verb}`);
  const status = verb === 'disable' ? STATUS.disabled : STATUS.enabled;
  return (
    <ConfirmDialog
      danger={verb === 'disable'}
      title={t('title', { name: user.username })}
      description={t('description')}
      confirmLabel={t('action')}
      success={t('done')}
      onConfirm={() => api.patch(`/api/admin/users/${user.id}`, { status })}
      onClose={onClose}
    />
  );
}
