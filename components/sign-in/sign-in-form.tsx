'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Form, useApiForm } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { credentialsSchema } from '@/lib/auth/credentials';
import type { PublicStatus } from '@/lib/options/public-status';
import { EntryFrame } from './entry-frame';
import { startSession } from './session';

export function SignInForm({ destination, status }: { destination: string; status: PublicStatus }) {
  const t = useTranslations('signIn');
  const form = useApiForm({
    schema: credentialsSchema,
    defaultValues: { username: '', password: '' },
    submit: startSession,
    onSuccess: () => location.assign(destination),
  });
  return (
    <EntryFrame title={t('title')} demo={status.demo}>
      <Form form={form}>
        <TextField control={form.control} name="username" label={t('username')} autoComplete="username" autoFocus />
        <TextField
          control={form.control}
          name="password"
          label={t('password')}
          type="password"
          autoComplete="current-password"
        />
        <Button type="submit" variant="primary" loading={form.isSaving}>
          {t('submit')}
        </Button>
      </Form>
      {status.signUpEnabled && (
        <Link href="/sign-up" className="link mx-auto font-medium">
          {t('signUp.title')}
        </Link>
      )}
    </EntryFrame>
  );
}
