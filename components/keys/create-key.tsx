'use client';

import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { api } from '@/components/api/client';
import type { Scope } from '@/components/request-logs/types';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Copyable } from '@/components/ui/copy-button';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { SecretDialog } from '@/components/ui/secret-dialog';
import { KeyFields } from './key-fields';
import { keyBody, keyFormSchema, keyValues } from './key-values';
import { OwnerField, ownerId } from './owner-field';

interface CreateKeyProps {
  scope: Scope;
  /** Without it, an operator chooses the owner. */
  userId?: number;
}

function NewKeyForm({
  scope,
  userId,
  onClose,
  onMade,
}: CreateKeyProps & { onClose(): void; onMade(key: string): void }) {
  const t = useTranslations('keys');
  const form = useApiForm({
    schema: keyFormSchema,
    defaultValues: keyValues(useViewer().username),
    async submit(values) {
      const owner = scope === 'user' ? 'user' : `admin/users/${userId ?? (await ownerId(values.owner))}`;
      return api.post<{ key: string }>(`/api/${owner}/keys`, keyBody(values));
    },
    onSuccess: ({ key }) => onMade(key),
  });
  return (
    <Form form={form} submitLabel={t('create')} onCancel={onClose}>
      <KeyFields control={form.control}>
        {scope === 'admin' && !userId && <OwnerField control={form.control} />}
      </KeyFields>
    </Form>
  );
}

/** The button, the form that it opens, and then the key for the only time. */
export function CreateKey(props: CreateKeyProps) {
  const t = useTranslations('keys');
  const [step, setStep] = useState<'form' | { key: string }>();
  const close = () => setStep(undefined);
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setStep('form')}>
        {t('new')}
      </Button>
      {step === 'form' && (
        <Dialog title={t('new')} description={t('newDescription')} onClose={close}>
          <NewKeyForm {...props} onClose={close} onMade={(key) => setStep({ key })} />
        </Dialog>
      )}
      {typeof step === 'object' && (
        <SecretDialog title={t('made')} secret={step.key} onClose={close}>
          <DescriptionList>
            <Description label={t('baseUrl')}>
              <Copyable text={`${location.origin}/v1`} />
            </Description>
          </DescriptionList>
        </SecretDialog>
      )}
    </>
  );
}
