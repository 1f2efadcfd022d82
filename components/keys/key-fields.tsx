import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Control } from 'react-hook-form';
import type { GET as ownPrices } from '@/app/api/user/prices/route';
import { useApiQuery } from '@/components/api/hooks';
import { DateTimeField, MoneyField, NumberField, SelectField, TagsField, TextField } from '@/components/ui/form-fields';
import { useFormatQuota } from '@/components/ui/money';
import { BUDGET_PERIODS } from '@/lib/accounts/key-schemas';
import type { RouteData } from '@/lib/http/route';
import type { KeyValues } from './key-values';

interface KeyFieldsProps {
  control: Control<KeyValues, unknown, KeyValues>;
  /** What the key has spent, if it exists. */
  usedQuota?: number;
  disabled?: boolean;
  /** Goes between the name and the limits. */
  children?: ReactNode;
}

export function KeyFields({ control, usedQuota, disabled, children }: KeyFieldsProps) {
  const t = useTranslations('keys');
  const formatQuota = useFormatQuota();
  const prices = useApiQuery<RouteData<typeof ownPrices>>('/api/user/prices');
  const none = t('noLimit');
  return (
    <fieldset disabled={disabled} className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      <TextField control={control} name="name" label={t('name')} className={children ? undefined : 'col-span-full'} />
      {children}
      <MoneyField
        control={control}
        name="quota"
        label={t('quota')}
        placeholder={none}
        hint={usedQuota ? t('hints.quotaUsed', { used: formatQuota(usedQuota) }) : t('hints.quota')}
      />
      <DateTimeField control={control} name="expiresAt" label={t('expires')} hint={t('hints.expires')} />
      <div className="grid grid-cols-[1fr_6.5rem] gap-2">
        <MoneyField control={control} name="budgetQuota" label={t('budget')} placeholder={none} />
        <SelectField
          control={control}
          name="budgetPeriod"
          label={t('period')}
          options={BUDGET_PERIODS.map((value) => ({ value, label: t(`periods.${value}`) }))}
        />
        <p className="col-span-full -mt-1 text-muted text-xs">{t('hints.budget')}</p>
      </div>
      <NumberField control={control} name="requestsPerMinute" label={t('rate')} placeholder={none} />
      <TagsField
        control={control}
        name="allowedModels"
        label={t('models')}
        placeholder={t('allModels')}
        suggestions={prices.data?.models.map(({ model }) => model)}
        className="col-span-full"
      />
      <TagsField
        control={control}
        name="allowedAddresses"
        label={t('addresses')}
        placeholder={t('allAddresses')}
        hint={t('hints.addresses')}
        className="col-span-full"
      />
    </fieldset>
  );
}
