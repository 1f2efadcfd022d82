'use client';

import { ArrowRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { PercentChange } from '../percent-change';
import type { Fact } from './difference-facts';

function FactChange({ before, after }: { before?: Fact; after?: Fact }) {
  return (
    <div className="flex flex-wrap items-center gap-x-2">
      <span className="wrap-anywhere mr-auto text-muted">{(after ?? before)?.label}</span>
      <span className="flex flex-wrap items-center justify-end gap-x-2 tabular-nums">
        {before && <del className="text-muted">{before.text}</del>}
        {before && after && <ArrowRight aria-hidden className="size-3 text-muted" />}
        {after && <ins className="font-medium no-underline">{after.text}</ins>}
        {before?.size && after?.size && before.size.currency === after.size.currency && (
          <PercentChange before={before.size.value} after={after.size.value} />
        )}
      </span>
    </div>
  );
}

/** The facts that differ between two sides, one to a line. */
export function FactChanges({ before, after }: { before: Fact[]; after: Fact[] }) {
  const t = useTranslations('pricing.differences');
  const changes = [...new Set([...after, ...before].map(({ key }) => key))]
    .map((key) => ({ key, before: before.find((fact) => fact.key === key), after: after.find((f) => f.key === key) }))
    .filter((change) => change.before?.text !== change.after?.text);
  if (changes.length === 0) return <p className="text-muted">{t('samePrices')}</p>;
  return changes.map(({ key, ...change }) => <FactChange key={key} {...change} />);
}
