import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { api } from '@/components/api/client';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { DateTimeField, MoneyField, NumberField, TextField } from '@/components/ui/form-fields';
import { useFormatQuota } from '@/components/ui/money';
import { SecretDialog } from '@/components/ui/secret-dialog';
import { newBatchSchema } from '@/lib/redemptions/schemas';

interface MadeBatch {
  id: number;
  codes: string[];
}

function BatchDialog({ onClose, onMade }: { onClose(): void; onMade(batch: MadeBatch): void }) {
  const t = useTranslations('redemptions');
  const formatQuota = useFormatQuota();
  const form = useApiForm({
    schema: newBatchSchema,
    defaultValues: { name: '', count: 10 },
    submit: (values) => api.post<MadeBatch>('/api/admin/redemptions', values),
    onSuccess: onMade,
  });
  const { control } = form;
  const [quota, count] = useWatch({ control, name: ['quota', 'count'] });
  const total = quota * count;
  const totalHint = total > 0 && Number.isSafeInteger(total) && t('hints.total', { amount: formatQuota(total) });
  return (
    <Dialog title={t('new')} onClose={onClose}>
      <Form form={form} submitLabel={t('create')} onCancel={onClose} className="sm:grid-cols-2">
        <TextField control={control} name="name" label={t('name')} hint={t('hints.name')} />
        <DateTimeField control={control} name="expiresAt" label={t('expires')} hint={t('hints.expires')} />
        <MoneyField control={control} name="quota" label={t('valueEach')} />
        <NumberField control={control} name="count" label={t('count')} hint={totalHint || t('hints.count')} />
      </Form>
    </Dialog>
  );
}

/** The button, the form that it opens, and then the codes for the only time. */
export function NewBatch() {
  const t = useTranslations('redemptions');
  const [step, setStep] = useState<'form' | MadeBatch>();
  const close = () => setStep(undefined);
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setStep('form')}>
        {t('new')}
      </Button>
      {step === 'form' && <BatchDialog onClose={close} onMade={setStep} />}
      {typeof step === 'object' && (
        <SecretDialog
          title={t('made', { count: step.codes.length })}
          secret={step.codes.join('\n')}
          fileName={`codes-${step.id}.txt`}
          onClose={close}
        />
      )}
    </>
  );
}
