'use client';

import { Tags } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { GET } from '@/app/api/user/prices/route';
import { useApiQuery } from '@/components/api/hooks';
import { Card } from '@/components/ui/card';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Drawer, useOpenRow } from '@/components/ui/drawer';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState } from '@/components/ui/states';
import type { RouteData } from '@/lib/http/route';
import type { PriceTerms } from '@/lib/pricing/terms';
import { Calculator } from './calculator/calculator';
import { RateSummary } from './rates';
import { matches, usePaged } from './tables/paged';
import { PriceSheet } from './video-grid';

/** What the viewer pays for each model that they can call. */
export function PriceListPage() {
  const t = useTranslations('pricing');
  const title = useTranslations('shell.pages')('prices');
  const filters = useFilters(['q']);
  const { data, error, refetch } = useApiQuery<RouteData<typeof GET>>('/api/user/prices');
  const found: PriceTerms[] = data?.models.filter(({ model }) => matches(model, filters.values.q)) ?? [];
  const paged = usePaged(found, filters.values);
  const open = useOpenRow(found, (terms) => terms.model);
  const description = data && t('list.description', { group: data.group, ratio: data.models[0]?.groupRatio ?? '1' });

  function use({ price }: PriceTerms) {
    if (price.kind !== 'model_price') return t(`uses.${price.kind}`);
    return t(price.scales ? 'uses.video_matrix' : 'uses.call');
  }

  const columns: Column<PriceTerms>[] = [
    { id: 'model', header: t('model'), cell: (terms) => terms.model, className: 'max-w-44 font-medium sm:max-w-80' },
    { id: 'use', header: t('list.use'), cell: use, hideBelow: 'sm', className: 'text-muted' },
    { id: 'price', header: t('price'), cell: (terms) => <RateSummary terms={terms} />, align: 'right' },
  ];

  return (
    <>
      <PageHeader title={title} description={description ?? ' '} />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('table.modelPrices.search')} />
      </FilterBar>
      <DataTable
        label={title}
        columns={columns}
        list={data ? { ...paged, error } : { items: undefined, error, refetch }}
        rowId={(terms) => terms.model}
        onOpen={open.open}
        openId={open.id}
        empty={filters.isActive ? <NoMatches filters={filters} /> : <EmptyState icon={Tags} title={t('list.empty')} />}
      />
      {open.row && (
        <Drawer {...open.drawer} title={open.row.model} description={description}>
          <PriceSheet terms={open.row} />
          <Card title={t('calculator.title')}>
            <Calculator key={open.row.model} terms={open.row} />
          </Card>
        </Drawer>
      )}
    </>
  );
}
