'use client';

import { useTranslations } from 'next-intl';
import { useId, useRef } from 'react';
import { Card } from '@/components/ui/card';
import type { ApiForm } from '@/components/ui/form';
import { DateTimeField, FormField, SegmentedField, TextField } from '@/components/ui/form-fields';
import { Select } from '@/components/ui/input';
import { KIND_BY_MODEL_TYPE, type ModelType, modelTypeSchema, type RuleKind } from '@/lib/pricing/rule-config';
import type { RuleInput } from '@/lib/pricing/rule-input';
import { CURRENCY_OPTIONS } from '../editing/price-input';
import { usePricing } from '../pricing-context';
import { BLANK_CONFIGS } from './rule-values';

/** What a rule applies to, and when. */
export function RuleFields<Output>({ form }: { form: ApiForm<RuleInput, Output> }) {
  const t = useTranslations('pricing');
  const { servedModels } = usePricing();
  const listId = useId();
  const { control } = form;
  const { modelType, pricingConfig, status } = form.getValues();
  const configByKind = useRef<Partial<Record<RuleKind, RuleInput['pricingConfig']>>>({});

  function changeType(next: ModelType) {
    // Kept, so that a look at another type loses nothing.
    configByKind.current[KIND_BY_MODEL_TYPE[modelType]] = pricingConfig;
    const kind = KIND_BY_MODEL_TYPE[next];
    form.setValue('modelType', next);
    form.setValue('pricingConfig', configByKind.current[kind] ?? BLANK_CONFIGS[kind]);
  }

  return (
    <Card>
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-3 min-[87.5rem]:grid-cols-[1fr_1fr_auto_1fr_1fr_auto]">
        <TextField
          control={control}
          name="model"
          label={t('model')}
          list={listId}
          spellCheck={false}
          className="max-sm:col-span-2"
        />
        <datalist id={listId}>
          {servedModels.map((model) => (
            <option key={model} value={model} />
          ))}
        </datalist>
        <FormField control={control} name="modelType" label={t('facts.modelType')}>
          {(bound) => (
            <Select
              {...bound}
              options={modelTypeSchema.options.map((value) => ({ value, label: value }))}
              value={modelType}
              onChange={changeType}
            />
          )}
        </FormField>
        <SegmentedField control={control} name="currency" label={t('facts.currency')} options={CURRENCY_OPTIONS} />
        {(['effectiveTime', 'expireTime'] as const).map((name) => (
          <DateTimeField
            key={name}
            control={control}
            name={name}
            label={t(`facts.${name}`)}
            hint={t(`rules.${name}Hint`)}
            className="max-sm:col-span-2"
          />
        ))}
        <SegmentedField
          control={control}
          name="status"
          label={t('facts.status')}
          options={[
            { value: 1, label: t('facts.on') },
            { value: status === 2 ? 2 : 0, label: t('rules.states.off') },
          ]}
        />
      </div>
    </Card>
  );
}
