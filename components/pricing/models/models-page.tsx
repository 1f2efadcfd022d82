'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { withQuery } from '@/components/api/client';
import { ImportDialog } from '@/components/price-import/import-dialog';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import type { Column } from '@/components/ui/data-table';
import { useOpenRow } from '@/components/ui/drawer';
import { useFilters } from '@/components/ui/filter-bar';
import { SelectFilter } from '@/components/ui/select-filter';
import { diffBooks, modelsOf } from '@/lib/pricing/diff';
import { DraftCalculator } from '../calculator/draft-calculator';
import { usePricing } from '../pricing-context';
import { RateSummary } from '../rates';
import { MapTable, WITH_CALCULATOR } from '../tables/map-table';
import { ModelDrawer } from './model-drawer';
import { ModelPriceInput } from './model-price-input';

const SHOWS = ['unpriced', 'served', 'changed'] as const;

export function ModelsPage() {
  const t = useTranslations('pricing');
  const { book, draftBook, servedModels, videoModels, termsIn } = usePricing();
  const filters = useFilters(['q', 'show']);
  const [focused, setFocused] = useState<string>();
  const [isImporting, setImporting] = useState(false);
  const served = new Set(servedModels);
  const changed = new Set(diffBooks(book, draftBook).flatMap(modelsOf));
  // By the saved prices, so that a row stays where it is while it is edited.
  const unpriced = new Set(servedModels.filter((model) => !termsIn(book, model)));
  const others = [...Object.keys(book.modelPrices), ...changed, ...book.rules.map((rule) => rule.model)].sort();
  const show = SHOWS.find((name) => name === filters.values.show);
  const names = [...new Set([...unpriced, ...served, ...others])].filter(
    (model) => !show || { unpriced, served, changed }[show].has(model),
  );
  const open = useOpenRow(names, (model) => model);

  function basis(model: string) {
    const terms = termsIn(draftBook, model);
    if (terms?.price.kind === 'model_price') return t(terms.price.scales ? 'models.withScales' : 'facts.modelPrices');
    const href = terms ? `/admin/pricing/rules/${terms.ruleId}` : withQuery('/admin/pricing/rules/new', { model });
    return (
      <Link prefetch={false} href={href} className="link">
        {terms
          ? t(`kinds.${terms.price.kind}`)
          : t(videoModels.includes(model) ? 'models.addMatrix' : 'models.addRule')}
      </Link>
    );
  }

  function price(model: string) {
    const terms = termsIn(draftBook, model);
    if (terms?.ruleId === undefined)
      return <ModelPriceInput hideLabel model={model} onFocus={() => setFocused(model)} />;
    return <RateSummary terms={terms} className={changed.has(model) ? 'font-medium text-accent' : undefined} />;
  }

  const columns: Column<string>[] = [
    {
      id: 'model',
      header: t('model'),
      cell: (model) => (
        <div className="flex flex-wrap items-center gap-x-2">
          <button
            type="button"
            data-opens-row={model}
            onClick={() => open.open(model)}
            className="wrap-anywhere min-h-6 whitespace-normal rounded-xs text-left font-medium hover:underline"
          >
            {model}
          </button>
          {served.has(model) && !termsIn(draftBook, model) && <Badge tone="danger">{t('models.noPrice')}</Badge>}
          {!served.has(model) && <Badge className="max-sm:hidden">{t('models.notServed')}</Badge>}
        </div>
      ),
    },
    { id: 'basis', header: t('models.basis'), cell: basis, hideBelow: 'md', className: 'text-muted' },
    { id: 'price', header: t('price'), cell: price, className: 'w-48 whitespace-normal sm:w-68' },
  ];

  return (
    <>
      {unpriced.size > 0 && (
        <Alert
          tone="warning"
          className="items-center [&>svg]:mt-0"
          action={
            <div className="flex flex-wrap justify-end gap-2">
              {show !== 'unpriced' && (
                <Button size="sm" onClick={() => filters.set({ show: 'unpriced', q: null })}>
                  {t('models.showUnpriced')}
                </Button>
              )}
              <Button size="sm" onClick={() => setImporting(true)}>
                {t('models.useListPrices')}
              </Button>
            </div>
          }
        >
          {t('models.unpriced', { count: unpriced.size })}
        </Alert>
      )}
      <div className={WITH_CALCULATOR}>
        <MapTable section="modelPrices" names={names} columns={columns} filters={filters}>
          <SelectFilter
            filters={filters}
            name="show"
            label={t('models.show')}
            options={SHOWS.map((value) => ({ value, label: t(`models.shows.${value}`) }))}
          />
        </MapTable>
        <DraftCalculator draft={draftBook} model={focused} className="xl:sticky xl:top-16" />
      </div>
      {isImporting && <ImportDialog fillsGaps onClose={() => setImporting(false)} />}
      {open.id !== null && <ModelDrawer model={open.id} drawer={open.drawer} />}
    </>
  );
}
