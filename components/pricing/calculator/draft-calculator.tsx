'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Card } from '@/components/ui/card';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/input';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import type { PriceBook } from '@/lib/pricing/book';
import { usePricing } from '../pricing-context';
import { Calculator } from './calculator';

interface DraftCalculatorProps {
  /** Undefined while the editor's prices are incomplete. */
  draft: PriceBook | undefined;
  /** The model and group being edited. The calculator follows them, and lets the operator choose the others. */
  model?: string;
  group?: string;
  isModelFixed?: boolean;
  className?: string;
}

function useFollowing(followed: string | undefined) {
  const [state, setState] = useState({ followed, value: followed });
  if (state.followed !== followed) setState({ followed, value: followed });
  return [state.value, (value: string) => setState({ followed, value })] as const;
}

const optionsOf = (names: string[]) => [...new Set(names)].sort().map((name) => ({ value: name, label: name }));

export function DraftCalculator({ draft, isModelFixed, className, ...followed }: DraftCalculatorProps) {
  const t = useTranslations('pricing');
  const { book, groups, servedModels, termsIn } = usePricing();
  const { modelPrices, rules, groupRatios } = draft ?? book;
  const models = [...servedModels, ...Object.keys(modelPrices), ...rules.map((rule) => rule.model)];
  const [chosenModel, setModel] = useFollowing(followed.model);
  const [group = DEFAULT_GROUP, setGroup] = useFollowing(followed.group);
  const model = chosenModel ?? models.find((name) => termsIn(book, name)) ?? '';
  const terms = draft && termsIn(draft, model, group);

  return (
    <Card title={t('calculator.title')} description={t('calculator.draft')} className={className}>
      {!isModelFixed && (
        <Field label={t('model')}>
          {(control) => <Select {...control} options={optionsOf(models)} value={model} onChange={setModel} />}
        </Field>
      )}
      <Field label={t('group')}>
        {(control) => (
          <Select
            {...control}
            options={optionsOf([DEFAULT_GROUP, ...Object.keys(groupRatios), ...groups.map((each) => each.group)])}
            value={group}
            onChange={setGroup}
          />
        )}
      </Field>
      {terms ? (
        <Calculator key={terms.price.kind} terms={terms} saved={termsIn(book, model, group)} />
      ) : (
        <p className="text-muted">{t(draft ? 'calculator.noPrice' : 'calculator.incomplete')}</p>
      )}
    </Card>
  );
}
