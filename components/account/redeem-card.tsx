import { useTranslations } from 'next-intl';
import { toast } from 'sonner';
import { api } from '@/components/api/client';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Form, useApiForm } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useFormatQuota } from '@/components/ui/money';
import { redeemSchema } from '@/lib/redemptions/schemas';

export function RedeemCard() {
  const t = useTranslations('account.redeem');
  const formatQuota = useFormatQuota();
  const form = useApiForm({
    schema: redeemSchema,
    defaultValues: { key: '' },
    submit: (values) => api.post<number>('/api/user/topup', values),
    onSuccess(quota): void {
      toast.success(t('done', { amount: formatQuota(quota) }));
      form.reset();
    },
  });
  return (
    <Card title={t('title')}>
      <Form form={form} className="max-w-md grid-cols-[1fr_auto] items-start gap-2">
        <TextField
          control={form.control}
          name="key"
          label={t('code')}
          hideLabel
          placeholder="XXXXX-XXXXX-XXXXX-XXXXX"
          spellCheck={false}
        />
        <Button type="submit" variant="primary" loading={form.isSaving}>
          {t('submit')}
        </Button>
      </Form>
    </Card>
  );
}
