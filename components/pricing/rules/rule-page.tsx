'use client';

import { SearchX } from 'lucide-react';
import { useParams, useSearchParams } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useCurrency } from '@/components/ui/currency';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState } from '@/components/ui/states';
import { own } from '@/lib/pricing/fields';
import { KIND_BY_MODEL_TYPE } from '@/lib/pricing/rule-config';
import type { RuleInput } from '@/lib/pricing/rule-input';
import { usePricing } from '../pricing-context';
import { RuleEditor } from './rule-editor';
import { BLANK_CONFIGS, valuesOf } from './rule-values';
import { RuleStatus } from './rules-page';

/** `/rules/7` edits a rule. `/rules/new` adds one: for a `model`, or as a copy `from` another rule. */
export function RulePage() {
  const t = useTranslations('pricing');
  const { id } = useParams<{ id: string }>();
  const search = useSearchParams();
  const { currency } = useCurrency();
  const { book, videoModels } = usePricing();
  const find = (wanted: string | null) => book.rules.find((rule) => String(rule.id) === wanted);
  const rule = find(id);

  const [initial] = useState((): RuleInput | undefined => {
    if (id !== 'new') return rule && valuesOf(rule);
    const fromNow = { id: undefined, effectiveTime: null, expireTime: null, status: 1 } as const;
    const source = find(search.get('from'));
    if (source) return { ...valuesOf(source), ...fromNow };
    const model = search.get('model') ?? '';
    const modelType = videoModels.includes(model) || own(book.videoScales, model) ? 'VideoGeneration' : 'Chat';
    return { model, modelType, currency, pricingConfig: BLANK_CONFIGS[KIND_BY_MODEL_TYPE[modelType]], ...fromNow };
  });

  return (
    <>
      <PageHeader
        title={id === 'new' ? t('rules.new') : (initial?.model ?? t('differences.rule', { id }))}
        description={rule ? t('rules.saves', { id, version: rule.version }) : t('rules.about')}
        badge={rule && <RuleStatus rule={rule} />}
        back={{ href: '/admin/pricing/rules', label: t('tabs.rules') }}
      />
      {initial ? <RuleEditor initial={initial} /> : <EmptyState icon={SearchX} title={t('rules.missing')} />}
    </>
  );
}
