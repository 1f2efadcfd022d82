'use client';

import { CirclePlus, Search, SearchX, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { parseAsString, useQueryStates } from 'nuqs';
import { Popover } from 'radix-ui';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Button } from './button';
import { cn } from './cn';
import { Input } from './input';
import { POPOVER } from './menu';
import { EmptyState } from './states';

const TYPING_PAUSE_MS = 300;

export interface Filters<Name extends string = string> {
  /** Null where a filter is unset. Pass it to `useApiList` as the query. */
  values: Record<string, string | null>;
  set: (values: Partial<Record<Name, string | null>>) => void;
  clear: () => void;
  isActive: boolean;
}

/** Filters held in the address, under the names that the API's query uses. */
export function useFilters<const Name extends string>(names: readonly Name[]): Filters<Name> {
  const [values, setValues] = useQueryStates(Object.fromEntries(names.map((name) => [name, parseAsString])));
  return {
    values,
    set: (changed) => void setValues(changed),
    clear: () => void setValues(null),
    isActive: Object.values(values).some((value) => value !== null),
  };
}

export interface FilterProps<Name extends string> {
  filters: Filters<Name>;
  name: NoInfer<Name>;
  label: string;
}

export function setFilter<Name extends string>(filters: Filters<Name>, name: Name, value: string | null): void {
  const changed: Partial<Record<Name, string | null>> = {};
  changed[name] = value;
  filters.set(changed);
}

type Clearable = Pick<Filters, 'clear' | 'isActive'>;

export function FilterBar({ filters, children }: { filters: Clearable; children: ReactNode }) {
  const t = useTranslations('common.filters');
  return (
    <div className="flex flex-wrap items-center gap-2">
      {children}
      {filters.isActive && (
        <Button variant="ghost" size="sm" onClick={filters.clear}>
          {t('clear')}
        </Button>
      )}
    </div>
  );
}

/** The empty state of a list whose filters match nothing. */
export function NoMatches({ filters }: { filters: Clearable }) {
  const t = useTranslations('common.filters');
  return (
    <EmptyState
      icon={SearchX}
      title={t('noMatches')}
      action={<Button onClick={filters.clear}>{t('showAll')}</Button>}
    />
  );
}

/** A text box that filters as soon as typing pauses. */
export function SearchFilter<Name extends string>({ filters, name, label }: FilterProps<Name>) {
  const applied = filters.values[name] ?? '';
  const [draft, setDraft] = useState({ text: applied, applied });
  if (draft.applied !== applied) setDraft({ text: draft.text.trim() === applied ? draft.text : applied, applied });
  const apply = useEffectEvent((text: string) => setFilter(filters, name, text || null));
  const wanted = draft.text.trim();
  useEffect(() => {
    if (wanted === applied) return;
    const timer = setTimeout(() => apply(wanted), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [wanted, applied]);
  return (
    <Input
      type="search"
      aria-label={label}
      placeholder={label}
      leading={<Search aria-hidden className="size-3.5" />}
      value={draft.text}
      onChange={({ target }) => setDraft({ text: target.value, applied })}
      className="sm:w-72"
    />
  );
}

interface FilterChipProps {
  label: string;
  /** The value in words, or null while the filter is unset. */
  summary: string | null;
  onClear?: () => void;
  children: (close: () => void) => ReactNode;
}

/** A filter's button and the panel that it opens. */
export function FilterChip({ label, summary, onClear, children }: FilterChipProps) {
  const t = useTranslations('common.filters');
  const [isOpen, setOpen] = useState(false);
  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <div
        className={cn(
          'flex h-7 max-w-full items-center rounded-full border border-line-strong font-medium text-muted text-xs hover:bg-subtle',
          summary === null && 'border-dashed',
        )}
      >
        <Popover.Trigger className="flex h-full min-w-0 items-center gap-1.5 whitespace-nowrap rounded-full px-2.5">
          {summary === null && <CirclePlus aria-hidden className="size-3" />}
          {label}
          {summary !== null && <span className="max-w-64 truncate border-l pl-1.5 text-accent">{summary}</span>}
        </Popover.Trigger>
        {summary !== null && onClear && (
          <button
            type="button"
            aria-label={t('remove', { name: label })}
            onClick={onClear}
            className="-ml-2 grid size-6 shrink-0 place-items-center rounded-full hover:text-ink"
          >
            <X aria-hidden className="size-3" />
          </button>
        )}
      </div>
      <Popover.Portal>
        <Popover.Content
          aria-label={label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className={cn(POPOVER, 'w-64')}
        >
          {children(() => setOpen(false))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
