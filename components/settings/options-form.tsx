'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useWatch } from 'react-hook-form';
import { api } from '@/components/api/client';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { useCurrency } from '@/components/ui/currency';
import { Form, useApiForm } from '@/components/ui/form';
import { NumberField, SegmentedField, SwitchField } from '@/components/ui/form-fields';
import { ROLE } from '@/lib/auth/roles';
import { type Options, optionsSchema } from '@/lib/options/schema';
import { CURRENCIES } from '@/lib/pricing/money';

export function OptionsForm({ saved }: { saved: Options }) {
  const t = useTranslations('settings');
  const common = useTranslations('common');
  const { cnyPerUsd } = useCurrency();
  const disabled = useViewer().role < ROLE.root;
  const form = useApiForm({
    schema: optionsSchema,
    defaultValues: saved,
    submit: (values) => api.patch('/api/admin/options', values),
    success: common('saved'),
  });
  const { control } = form;
  const days = useWatch({ control, name: 'logRetentionDays' });
  const deletesMore = days > 0 && (saved.logRetentionDays === 0 || days < saved.logRetentionDays);

  return (
    <Card>
      <Form form={form} submitLabel={disabled ? undefined : common('save')} className="gap-5">
        {disabled && <Alert>{t('rootOnly')}</Alert>}
        <SegmentedField
          control={control}
          name="displayCurrency"
          disabled={disabled}
          label={t('currency.label')}
          options={CURRENCIES.map((value) => ({ value, label: t(`currency.${value}`) }))}
          hint={t.rich('currency.hint', {
            rate: String(cnyPerUsd),
            link: (text) => (
              <Link href="/admin/pricing" className="link underline">
                {text}
              </Link>
            ),
          })}
        />
        <hr />
        <SwitchField
          control={control}
          name="signUpEnabled"
          disabled={disabled}
          label={t('signUp.label')}
          hint={t('signUp.hint')}
        />
        <hr />
        <NumberField
          control={control}
          name="logRetentionDays"
          disabled={disabled}
          label={t('retention.label')}
          hint={t('retention.hint')}
          trailing={t('retention.unit')}
          className="[&>div]:w-36"
        />
        {deletesMore && <Alert tone="warning">{t('retention.warning', { days })}</Alert>}
        <hr />
        <NumberField
          control={control}
          name="klingUnitPriceUsd"
          disabled={disabled}
          label={t('klingUnit.label')}
          hint={t('klingUnit.hint')}
          leading="$"
          trailing="USD"
          className="[&>div]:w-36"
        />
      </Form>
    </Card>
  );
}
