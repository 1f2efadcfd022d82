import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { api } from '@/components/api/client';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { MoneyField, SegmentedField, TextField } from '@/components/ui/form-fields';
import { useFormatQuota } from '@/components/ui/money';
import { balanceChangeSchema } from '@/lib/accounts/schemas';
import type { UserDialogProps } from './user-dialogs';

const formSchema = balanceChangeSchema.omit({ idempotencyKey: true });

// Browsers withhold `randomUUID` from plain HTTP.
const newIdempotencyKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

export function BalanceDialog({ user, onClose }: UserDialogProps) {
  const t = useTranslations('users.adjust');
  const formatQuota = useFormatQuota();
  // One key for the life of the dialog, so that a retry after a lost answer cannot move the money twice.
  const [idempotencyKey] = useState(newIdempotencyKey);
  const form = useApiForm({
    schema: formSchema,
    defaultValues: { kind: 'credit', reason: '' },
    submit: (values) => api.post(`/api/admin/users/${user.id}/ledger`, { ...values, idempotencyKey }),
    success: t('done'),
    onSuccess: onClose,
  });
  const { control } = form;
  const [kind, quota] = useWatch({ control, name: ['kind', 'quota'] });
  const now = formatQuota(user.quota);
  const after = user.quota + (kind === 'credit' ? quota : -quota);
  const hint = quota > 0 ? t('after', { now, after: formatQuota(after) }) : t('now', { now });

  return (
    <Dialog size="sm" title={t('title', { name: user.username })} onClose={onClose}>
      <Form form={form} submitLabel={t(`submit.${kind}`)} danger={kind === 'debit'} onCancel={onClose}>
        <SegmentedField
          control={control}
          name="kind"
          label={t('kind')}
          hideLabel
          options={formSchema.shape.kind.options.map((value) => ({ value, label: t(value) }))}
        />
        <MoneyField control={control} name="quota" label={t('amount')} hint={hint} />
        <TextField control={control} name="reason" label={t('reason')} hint={t('reasonHint')} />
      </Form>
    </Dialog>
  );
}
