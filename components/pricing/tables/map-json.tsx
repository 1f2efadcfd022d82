'use client';

import { useTranslations } from 'next-intl';
import { numberMapSchema } from '@/lib/pricing/changes';
import type { JsonHints } from '@/lib/pricing/text/read-json';
import { JsonEditor } from '../editing/json-editor';
import { useJsonText } from '../editing/json-text';
import { useBlocksReview, usePricing } from '../pricing-context';
import type { MapSection } from './bulk-changes';

/** The whole name → number map as text. A name that is left out is removed. */
export function MapJson({ section }: { section: MapSection }) {
  const t = useTranslations('pricing.table');
  const { draftBook, currencyFor, edit } = usePricing();
  const currencyAt: JsonHints['currencyAt'] = ([model]) => currencyFor(String(model));
  const json = useJsonText({
    value: draftBook[section],
    schema: numberMapSchema,
    hints: { quotedNumbers: true, currencyAt: section === 'modelPrices' ? currencyAt : undefined },
    onChange(map) {
      const removed = Object.fromEntries(Object.keys(draftBook[section]).map((name) => [name, null]));
      edit({ [section]: { ...removed, ...map } });
    },
  });
  useBlocksReview(json.isUnread);
  return (
    <>
      <p className="text-muted">{t(`${section}.jsonHint`)}</p>
      <JsonEditor json={json} label={t(`${section}.json`)} />
    </>
  );
}
