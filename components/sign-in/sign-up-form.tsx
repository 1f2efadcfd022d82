'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { api } from '@/components/api/client';
import { Button } from '@/components/ui/button';
import { Form, useApiForm } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { NewPasswordField } from '@/components/users/user-fields';
import { signUpSchema } from '@/lib/accounts/schemas';
import { EntryFrame } from './entry-frame';
import { startSession } from './session';

export function SignUpForm({ demo }: { demo: boolean }) {
  const t = useTranslations('signIn');
  const form = useApiForm({
    schema: signUpSchema,
    defaultValues: { username: '', password: '' },
    async submit(values) {
      await api.post('/api/sign-up', values);
      await startSession(values);
    },
    onSuccess: () => location.assign('/'),
  });
  return (
    <EntryFrame title={t('signUp.title')} demo={demo}>
      <Form form={form}>
        <TextField control={form.control} name="username" label={t('username')} autoComplete="username" autoFocus />
        <NewPasswordField label={t('password')} />
        <Button type="submit" variant="primary" loading={form.isSaving}>
          {t('signUp.submit')}
        </Button>
      </Form>
      <Link href="/sign-in" className="link mx-auto font-medium">
        {t('signUp.signIn')}
      </Link>
    </EntryFrame>
  );
}
