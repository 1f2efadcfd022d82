'use client';

import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { type Column, DataTable } from '@/components/ui/data-table';
import { type Filters, NoMatches, SearchFilter } from '@/components/ui/filter-bar';
import { Checkbox, Segmented } from '@/components/ui/toggles';
import { AddNameDialog } from './add-name-dialog';
import { BulkBar } from './bulk-bar';
import type { MapSection } from './bulk-changes';
import { MapJson } from './map-json';
import { matches, usePaged } from './paged';

const VIEWS = ['table', 'json'] as const;

export const WITH_CALCULATOR = 'grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_20rem]';

interface MapTableProps {
  section: MapSection;
  names: string[];
  columns: Column<string>[];
  filters: Filters<'q'>;
  /** Further filters. */
  children?: ReactNode;
}

/** Model prices or group ratios: a table to search and edit, one row or many at once, or the same map as JSON. */
export function MapTable({ section, names, columns, filters, children }: MapTableProps) {
  const t = useTranslations('pricing.table');
  const [view, setView] = useQueryState('view', parseAsStringLiteral(VIEWS).withDefault('table'));
  const [ticked, setTicked] = useState<string[]>([]);
  const [isAdding, setAdding] = useState(false);
  const found = names.filter((name) => matches(name, filters.values.q));
  const list = usePaged(found, filters.values);
  // A row that a filter hides is never changed.
  const selected = found.filter((name) => ticked.includes(name));

  const selection: Column<string> = {
    id: 'select',
    header: t('selection'),
    headerControl: (
      <Checkbox
        aria-label={t('selectAll', { count: found.length })}
        checked={found.length > 0 && selected.length === found.length}
        onChange={(checked) => setTicked(checked ? found : [])}
      />
    ),
    className: 'w-px',
    cell: (name) => (
      <Checkbox
        aria-label={t('select', { name })}
        checked={ticked.includes(name)}
        onChange={(checked) => setTicked(checked ? [...ticked, name] : ticked.filter((other) => other !== name))}
      />
    ),
  };

  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex flex-wrap items-center gap-2">
        {view === 'table' && <SearchFilter filters={filters} name="q" label={t(`${section}.search`)} />}
        {view === 'table' && children}
        <Segmented
          label={t('view')}
          options={VIEWS.map((value) => ({ value, label: t(`views.${value}`) }))}
          value={view}
          onChange={setView}
          className="ml-auto"
        />
        <Button icon={Plus} onClick={() => setAdding(true)}>
          {t(`${section}.add`)}
        </Button>
      </div>
      {view === 'json' ? (
        <MapJson section={section} />
      ) : (
        <>
          {selected.length > 0 && <BulkBar section={section} names={selected} onDone={() => setTicked([])} />}
          <DataTable
            label={t(`${section}.title`)}
            columns={[selection, ...columns]}
            list={list}
            rowId={(name) => name}
            empty={filters.isActive ? <NoMatches filters={filters} /> : undefined}
          />
        </>
      )}
      {isAdding && (
        <AddNameDialog section={section} onAdded={(q) => filters.set({ q })} onClose={() => setAdding(false)} />
      )}
    </div>
  );
}
