import { useTranslations } from 'next-intl';
import { z } from 'zod';
import { api } from '@/components/api/client';
import { useViewer } from '@/components/shell/viewer';
import { startSession } from '@/components/sign-in/session';
import { Card } from '@/components/ui/card';
import { Form, useApiForm } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { NewPasswordField } from '@/components/users/user-fields';
import { passwordChangeSchema } from '@/lib/accounts/schemas';

const formSchema = passwordChangeSchema
  .extend({ repeated: z.string() })
  .refine(({ password, repeated }) => password === repeated, { path: ['repeated'], error: 'The passwords differ' });

export function PasswordCard() {
  const t = useTranslations('account.password');
  const { username } = useViewer();
  const form = useApiForm({
    schema: formSchema,
    defaultValues: { currentPassword: '', password: '', repeated: '' },
    async submit({ currentPassword, password }) {
      await api.put('/api/user/password', { currentPassword, password });
      // The change has ended this session too.
      await startSession({ username, password });
    },
    success: t('done'),
    onSuccess: (): void => form.reset(),
  });
  const masked = { control: form.control, type: 'password' };
  return (
    <Card title={t('title')} description={t('description')}>
      <Form form={form} submitLabel={t('submit')} className="sm:grid-cols-2">
        {/* Tells a password manager which entry to update. */}
        <input hidden readOnly autoComplete="username" value={username} />
        <TextField
          {...masked}
          name="currentPassword"
          label={t('current')}
          autoComplete="current-password"
          className="col-span-full"
        />
        <NewPasswordField label={t('new')} />
        <TextField {...masked} name="repeated" label={t('repeat')} autoComplete="new-password" />
      </Form>
    </Card>
  );
}
