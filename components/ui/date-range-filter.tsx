'use client';

import { useLocale, useTranslations } from 'next-intl';
import { useState, useSyncExternalStore } from 'react';
import { Button } from './button';
import { cn } from './cn';
import { DateTimeInput } from './date-time-input';
import { Field } from './field';
import { FilterChip, type Filters } from './filter-bar';
import { MENU_ITEM } from './menu';

interface Range {
  from: string | null;
  to: string | null;
}

/** Ranges in the viewer's time zone. Each becomes fixed moments, so a shared address shows the same rows. */
function presetRanges(now: Date) {
  const day = (offset: number) => new Date(now.getFullYear(), now.getMonth(), now.getDate() + offset).toISOString();
  const month = (offset: number) => new Date(now.getFullYear(), now.getMonth() + offset).toISOString();
  return [
    { name: 'today', from: day(0), to: null },
    { name: 'yesterday', from: day(-1), to: day(0) },
    { name: 'last7Days', from: day(-6), to: null },
    { name: 'last30Days', from: day(-29), to: null },
    { name: 'thisMonth', from: month(0), to: null },
    { name: 'lastMonth', from: month(-1), to: month(0) },
  ] as const;
}

function RangePicker({ range, onChoose }: { range: Range; onChoose: (range: Range) => void }) {
  const t = useTranslations('common.filters');
  const [draft, setDraft] = useState(range);
  const isBackwards = draft.from !== null && draft.to !== null && new Date(draft.from) >= new Date(draft.to);
  return (
    <>
      <div className="grid grid-cols-2 border-b p-1">
        {presetRanges(new Date()).map(({ name, from, to }) => (
          <button
            key={name}
            type="button"
            onClick={() => onChoose({ from, to })}
            className={cn(MENU_ITEM, 'hover:bg-hover focus-visible:bg-hover')}
          >
            {t(name)}
          </button>
        ))}
      </div>
      <div className="grid gap-2 p-3">
        <Field label={t('from')}>
          {(control) => (
            <DateTimeInput {...control} value={draft.from} onChange={(from) => setDraft({ ...draft, from })} />
          )}
        </Field>
        <Field label={t('to')} error={isBackwards ? t('backwards') : undefined}>
          {(control) => <DateTimeInput {...control} value={draft.to} onChange={(to) => setDraft({ ...draft, to })} />}
        </Field>
        <Button variant="primary" disabled={isBackwards} onClick={() => onChoose(draft)} className="mt-1">
          {t('apply')}
        </Button>
      </div>
    </>
  );
}

const neverChanges = () => () => {};

/** Sets the filters `from` (inclusive) and `to` (exclusive), in ISO 8601. */
export function DateRangeFilter({ filters }: { filters: Filters<'from' | 'to'> }) {
  const t = useTranslations('common.filters');
  const locale = useLocale();
  const { from = null, to = null } = filters.values;
  const preset = presetRanges(new Date()).find((range) => range.from === from && range.to === to);
  const moment = (iso: string | null) =>
    iso ? new Date(iso).toLocaleString(locale, { dateStyle: 'short', timeStyle: 'short', hourCycle: 'h23' }) : '…';
  const inWords = () => (preset ? t(preset.name) : `${moment(from)} – ${moment(to)}`);
  // The server does not know the viewer's time zone, so the words wait for the browser.
  const summary = useSyncExternalStore(neverChanges, inWords, () => '…');
  return (
    <FilterChip
      label={t('date')}
      summary={from || to ? summary : null}
      onClear={() => filters.set({ from: null, to: null })}
    >
      {(close) => (
        <RangePicker
          range={{ from, to }}
          onChoose={(range) => {
            filters.set(range);
            close();
          }}
        />
      )}
    </FilterChip>
  );
}
