'use client';

import { useTranslations } from 'next-intl';
import { type SubmitEvent, useState } from 'react';
import { toast } from 'sonner';
import { useErrorText } from '@/components/api/error-text';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/input';
import { applyChanges, priceChangesSchema } from '@/lib/pricing/changes';
import { PROBLEMS } from '@/lib/pricing/problems';
import { validate } from '@/lib/validate';
import { PriceInput, type Typed, useTextProblems } from '../editing/price-input';
import { usePricing } from '../pricing-context';
import { type BulkEdit, bulkChanges, type MapSection, OPERATIONS } from './bulk-changes';

export function BulkBar({ section, names, onDone }: { section: MapSection; names: string[]; onDone: () => void }) {
  const t = useTranslations('pricing.bulk');
  const errorText = useErrorText();
  const problems = useTextProblems();
  const { draftBook, now, edit } = usePricing();
  const [operation, setOperation] = useState<BulkEdit['operation']>('raise');
  const [value, setValue] = useState<Typed>();
  const [error, setError] = useState<string>();

  function apply(event: SubmitEvent) {
    event.preventDefault();
    const amount = operation === 'remove' ? 0 : value;
    if (typeof amount !== 'number') return setError(problems.ofValue(amount) ?? PROBLEMS.number);
    if (operation === 'lower' && amount > 100) return setError(t('overHundred'));
    const { changes, skipped } = bulkChanges(draftBook, section, names, { operation, value: amount }, now);
    try {
      applyChanges(draftBook, validate(priceChangesSchema, changes), now);
    } catch (failure) {
      return setError(errorText(failure));
    }
    edit(changes);
    if (skipped > 0)
      toast.info(
        t(operation === 'set' || operation === 'remove' ? 'skippedRules' : 'skippedUnpriced', { count: skipped }),
      );
    onDone();
  }

  return (
    <form onSubmit={apply} className="flex flex-wrap items-start gap-2 rounded-lg bg-accent-soft px-3 py-2">
      <span className="mr-auto font-medium leading-8">{t('selected', { count: names.length })}</span>
      <Select
        aria-label={t('operation')}
        options={OPERATIONS.map((name) => ({ value: name, label: t(`operations.${name}`) }))}
        value={operation}
        onChange={setOperation}
      />
      {operation !== 'remove' && (
        <Field hideLabel label={t('amount')} error={error} className="w-48">
          {(control) => (
            <PriceInput
              {...control}
              trailing={operation === 'set' ? t(`units.${section}`) : '%'}
              value={value}
              onChange={(next) => {
                setValue(next);
                setError(undefined);
              }}
            />
          )}
        </Field>
      )}
      <Button type="submit">{t('apply')}</Button>
    </form>
  );
}
