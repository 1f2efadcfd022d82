'use client';

import { Command } from 'cmdk';
import { Check } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useEffect, useState } from 'react';
import { cn } from './cn';
import { FilterChip, type FilterProps, setFilter } from './filter-bar';
import type { Option } from './input';
import { MENU_ITEM } from './menu';

const CHOICE = cn(MENU_ITEM, 'justify-between aria-disabled:opacity-100');

interface ChoiceOptions {
  options?: readonly Option[];
  /** Also accepts whatever is typed, for values that no list has in full, such as a model's name. */
  freeText?: boolean;
  /** The server does the searching: this gets the typed text, and `options` are shown as they come. */
  onSearch?: (text: string) => void;
}

interface ChoicesProps extends ChoiceOptions {
  label: string;
  value: string | null;
  onChoose: (value: string) => void;
}

function Choices({ label, value, options = [], freeText, onSearch, onChoose }: ChoicesProps) {
  const t = useTranslations('common');
  const [text, setText] = useState('');
  const typed = text.trim();
  useEffect(() => onSearch?.(typed), [onSearch, typed]);
  const matches = options.filter((option) => onSearch || option.label.toLowerCase().includes(typed.toLowerCase()));
  const offersTyped = freeText && typed !== '' && !matches.some((option) => option.value === typed);
  const choices = offersTyped ? [...matches, { value: typed, label: `“${typed}”` }] : matches;
  return (
    <Command label={label} shouldFilter={false}>
      <Command.Input
        value={text}
        onValueChange={setText}
        placeholder={t('search')}
        className="h-9 w-full border-b px-3 outline-none placeholder:text-muted"
      />
      <Command.List label={label} className="max-h-72 overflow-y-auto p-1">
        {choices.map((choice) => (
          <Command.Item
            key={choice.value}
            value={choice.value}
            onSelect={() => onChoose(choice.value)}
            className={CHOICE}
          >
            <span className="truncate">{choice.label}</span>
            {choice.value === value && <Check aria-hidden className="text-accent" />}
          </Command.Item>
        ))}
      </Command.List>
      {choices.length === 0 && <p className="px-3 pb-3 text-muted">{t(typed ? 'noResults' : 'filters.type')}</p>}
    </Command>
  );
}

interface SelectFilterProps<Name extends string> extends FilterProps<Name>, ChoiceOptions {
  /** The name of the chosen value, where `options` may not hold it. */
  chosenLabel?: string;
}

/** A filter with one value, picked from a searchable list. */
export function SelectFilter<Name extends string>(props: SelectFilterProps<Name>) {
  const { filters, name, chosenLabel, ...choices } = props;
  const value = filters.values[name] ?? null;
  const summary = chosenLabel ?? choices.options?.find((option) => option.value === value)?.label ?? value;
  return (
    <FilterChip label={choices.label} summary={summary} onClear={() => setFilter(filters, name, null)}>
      {(close) => (
        <Choices
          {...choices}
          value={value}
          onChoose={(chosen) => {
            setFilter(filters, name, chosen);
            close();
          }}
        />
      )}
    </FilterChip>
  );
}
