'use client';

import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { Card } from '@/components/ui/card';
import type { Column } from '@/components/ui/data-table';
import { useFilters } from '@/components/ui/filter-bar';
import { cnyPerUsdSchema, own } from '@/lib/pricing/fields';
import { DraftCalculator } from './calculator/draft-calculator';
import { PercentChange } from './percent-change';
import { usePricing } from './pricing-context';
import { DraftInput } from './tables/draft-input';
import { MapTable, WITH_CALCULATOR } from './tables/map-table';

export function GroupsPage() {
  const t = useTranslations('pricing');
  const format = useFormatter();
  const { book, draftBook, groups, edit } = usePricing();
  const filters = useFilters(['q']);
  const [focused, setFocused] = useState<string>();
  const users = new Map(groups.map(({ group, users }) => [group, users]));
  const names = [...new Set([...Object.keys({ ...book.groupRatios, ...draftBook.groupRatios }), ...users.keys()])];
  const ratioOf = (group: string, { groupRatios } = draftBook) => own(groupRatios, group) ?? 1;

  const columns: Column<string>[] = [
    { id: 'group', header: t('group'), cell: (group) => group, className: 'max-w-28 truncate font-medium sm:max-w-56' },
    {
      id: 'users',
      header: t('groups.users'),
      cell: (group) => format.number(users.get(group) ?? 0),
      align: 'right',
    },
    {
      id: 'ratio',
      header: t('table.groupRatios.value'),
      className: 'w-32 whitespace-normal sm:w-44',
      cell: (group) => (
        <DraftInput
          hideLabel
          label={t('groups.ratioOf', { group })}
          leading="×"
          placeholder="1"
          saved={own(book.groupRatios, group)}
          drafted={own(draftBook.groupRatios, group)}
          onChange={(ratio) => edit({ groupRatios: { [group]: ratio } })}
          onFocus={() => setFocused(group)}
        />
      ),
    },
    {
      id: 'effect',
      header: t('groups.effect'),
      hideBelow: 'sm',
      className: 'w-2/5',
      cell: (group) => (
        <span className="flex items-center gap-2 text-muted">
          {t('groups.pays', { share: format.number(ratioOf(group), { style: 'percent', maximumFractionDigits: 4 }) })}
          <PercentChange before={ratioOf(group, book)} after={ratioOf(group)} />
        </span>
      ),
    },
  ];

  return (
    <div className={WITH_CALCULATOR}>
      <div className="grid grid-cols-1 gap-5">
        <MapTable section="groupRatios" names={names.sort()} columns={columns} filters={filters} />
        <Card title={t('groups.exchangeRate')} description={t('groups.exchangeRateHint')}>
          <DraftInput
            label={t('facts.cnyPerUsd')}
            className="max-w-56"
            currency="CNY"
            trailing="CNY / USD"
            schema={cnyPerUsdSchema}
            saved={book.cnyPerUsd}
            drafted={draftBook.cnyPerUsd}
            onChange={(rate) => edit({ cnyPerUsd: rate ?? book.cnyPerUsd })}
          />
        </Card>
      </div>
      <DraftCalculator draft={draftBook} group={focused} />
    </div>
  );
}
