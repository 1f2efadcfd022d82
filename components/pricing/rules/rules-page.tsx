'use client';

import { CalendarClock, Pencil, Power, Tags, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Status, type Tone } from '@/components/ui/badge';
import { type Column, DataTable } from '@/components/ui/data-table';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { SelectFilter } from '@/components/ui/select-filter';
import { EmptyState } from '@/components/ui/states';
import { Time } from '@/components/ui/time';
import type { BillingRule } from '@/lib/pricing/book';
import type { PriceChanges } from '@/lib/pricing/changes';
import { listTerms, RULE_STATES, type RuleState, ruleState } from '@/lib/pricing/terms';
import { usePricing } from '../pricing-context';
import { RateSummary } from '../rates';
import { ReviewDialog } from '../review/review-dialog';
import { matches, usePaged } from '../tables/paged';

const TONES: Partial<Record<RuleState, Tone>> = { active: 'success', scheduled: 'info' };

export function RuleStatus({ rule }: { rule: BillingRule }) {
  const t = useTranslations('pricing.rules.states');
  const { book, now } = usePricing();
  const state = ruleState(book, rule, now);
  return <Status tone={TONES[state]}>{t(state)}</Status>;
}

export function RulesPage() {
  const t = useTranslations('pricing');
  const router = useRouter();
  const { book, now } = usePricing();
  const filters = useFilters(['q', 'state']);
  const [review, setReview] = useState<{ changes: PriceChanges; baseVersion: number }>();
  const { q, state } = filters.values;
  const rules = book.rules
    .filter((rule) => matches(rule.model, q) && (!state || ruleState(book, rule, now) === state))
    .sort((a, b) => a.model.localeCompare(b.model) || Date.parse(b.effectiveTime) - Date.parse(a.effectiveTime));
  const list = usePaged(rules, filters.values);
  const propose = (changes: PriceChanges) => setReview({ changes, baseVersion: book.version });
  const open = ({ id }: BillingRule) => router.push(`/admin/pricing/rules/${id}`);

  const menu = (rule: BillingRule) => (
    <Menu label={t('rules.actionsOf', { id: rule.id })}>
      <MenuItem icon={Pencil} onSelect={() => open(rule)}>
        {t('rules.edit')}
      </MenuItem>
      <MenuItem icon={CalendarClock} onSelect={() => router.push(`/admin/pricing/rules/new?from=${rule.id}`)}>
        {t('rules.copy')}
      </MenuItem>
      <MenuItem icon={Power} onSelect={() => propose({ rules: [{ id: rule.id, status: rule.status === 1 ? 0 : 1 }] })}>
        {t(rule.status === 1 ? 'rules.turnOff' : 'rules.turnOn')}
      </MenuItem>
      <MenuSeparator />
      <MenuItem danger icon={Trash2} onSelect={() => propose({ removeRules: [rule.id] })}>
        {t('rules.remove')}
      </MenuItem>
    </Menu>
  );

  const columns: Column<BillingRule>[] = [
    { id: 'model', header: t('model'), cell: (rule) => rule.model, className: 'max-w-44 font-medium sm:max-w-64' },
    {
      id: 'kind',
      header: t('rules.kind'),
      cell: (rule) => t(`kinds.${rule.kind}`),
      hideBelow: 'lg',
      className: 'text-muted',
    },
    {
      id: 'price',
      header: t('price'),
      cell: (rule) => <RateSummary terms={listTerms(rule, rule.currency)} />,
      hideBelow: 'sm',
    },
    { id: 'state', header: t('facts.status'), cell: (rule) => <RuleStatus rule={rule} /> },
    ...(['effectiveTime', 'expireTime'] as const).map(
      (id): Column<BillingRule> => ({
        id,
        header: t(`facts.${id}`),
        cell: (rule) => <Time value={rule[id]} />,
        hideBelow: 'xl',
        className: 'text-muted',
      }),
    ),
    { id: 'menu', header: t('rules.actions'), hideHeader: true, cell: menu, align: 'right', className: 'w-px' },
  ];

  return (
    <>
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('table.modelPrices.search')} />
        <SelectFilter
          filters={filters}
          name="state"
          label={t('facts.status')}
          options={RULE_STATES.map((value) => ({ value, label: t(`rules.states.${value}`) }))}
        />
      </FilterBar>
      <DataTable
        label={t('tabs.rules')}
        columns={columns}
        list={list}
        rowId={(rule) => rule.id}
        onOpen={open}
        empty={
          filters.isActive ? (
            <NoMatches filters={filters} />
          ) : (
            <EmptyState icon={Tags} title={t('rules.empty')} description={t('rules.about')} />
          )
        }
      />
      {review && <ReviewDialog {...review} onClose={() => setReview(undefined)} />}
    </>
  );
}
