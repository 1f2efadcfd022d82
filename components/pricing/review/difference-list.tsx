'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import type { PriceBook } from '@/lib/pricing/book';
import { type Difference, subjectOf } from '@/lib/pricing/diff';
import { type Fact, useFacts } from './difference-facts';
import { FactChanges } from './fact-changes';

const SHOWN_AT_FIRST = 12;

function Entry({ difference, before, after }: { difference: Difference; before: Fact[]; after: Fact[] }) {
  const t = useTranslations('pricing.differences');
  return (
    <li className="grid gap-1 px-3 py-2">
      <div className="flex flex-wrap items-center gap-2">
        <span className="wrap-anywhere font-medium">{subjectOf(difference)}</span>
        {difference.section === 'rules' && <Badge>{t('rule', { id: difference.name })}</Badge>}
        {difference.section === 'videoScales' && <Badge>{t('scales')}</Badge>}
        {before.length === 0 && <Badge tone="success">{t('added')}</Badge>}
        {after.length === 0 && <Badge tone="danger">{t('removed')}</Badge>}
      </div>
      <FactChanges before={before} after={after} />
    </li>
  );
}

/** What changed, in prices and words. `book` is the book after the change. */
export function DifferenceList({ differences, book }: { differences: Difference[]; book: PriceBook }) {
  const t = useTranslations('pricing.differences');
  const factsOf = useFacts(differences, book);
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? differences : differences.slice(0, SHOWN_AT_FIRST);
  if (differences.length === 0) return <p className="text-muted">{t('none')}</p>;
  return (
    <ul aria-label={t('title')} className="divide-y rounded-lg border">
      {shown.map((difference) => (
        <Entry
          key={`${difference.section}/${difference.name}`}
          difference={difference}
          before={factsOf(difference, 'before')}
          after={factsOf(difference, 'after')}
        />
      ))}
      {shown.length < differences.length && (
        <li className="p-1">
          <Button variant="ghost" size="sm" onClick={() => setShowsAll(true)}>
            {t('showAll', { count: differences.length })}
          </Button>
        </li>
      )}
    </ul>
  );
}
