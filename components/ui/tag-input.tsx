'use client';

import { X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ComponentProps, type KeyboardEvent, useId, useState } from 'react';
import { cn } from './cn';
import { CONTROL } from './input';

const SEPARATORS = /[,，\r\n]/;

export interface TagInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: readonly string[];
  onChange: (value: string[]) => void;
  suggestions?: readonly string[];
}

/** A list of short texts. Enter, a comma or leaving the box adds one; a pasted list adds them all. */
export function TagInput({ value, onChange, suggestions = [], className, onBlur, ...props }: TagInputProps) {
  const t = useTranslations('common');
  const listId = useId();
  const [draft, setDraft] = useState('');

  function add(text: string) {
    const tags = text.split(SEPARATORS).flatMap((tag) => tag.trim() || []);
    if (tags.length > 0) onChange([...new Set([...value, ...tags])]);
    setDraft('');
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Backspace' && draft === '') onChange(value.slice(0, -1));
    if (event.key === 'Enter') {
      event.preventDefault();
      add(draft);
    }
  }

  return (
    <div
      className={cn(
        CONTROL,
        'flex max-h-48 min-h-8 flex-wrap items-center gap-1 overflow-y-auto p-0.75 outline-accent outline-offset-1 has-aria-invalid:border-danger has-[input:focus-visible]:outline-2',
        className,
      )}
    >
      {value.map((tag) => (
        <span key={tag} className="inline-flex h-6 max-w-full items-center rounded-sm bg-hover pl-1.5 text-xs">
          <span className="truncate">{tag}</span>
          <button
            type="button"
            aria-label={t('removeNamed', { name: tag })}
            disabled={props.disabled}
            onClick={() => onChange(value.filter((other) => other !== tag))}
            className="grid size-6 shrink-0 place-items-center rounded-sm text-muted hover:text-ink"
          >
            <X aria-hidden className="size-3" />
          </button>
        </span>
      ))}
      <input
        list={suggestions.length > 0 ? listId : undefined}
        autoComplete="off"
        value={draft}
        onChange={({ target }) => (SEPARATORS.test(target.value) ? add(target.value) : setDraft(target.value))}
        onKeyDown={onKeyDown}
        onPaste={(event) => {
          const pasted = event.clipboardData.getData('text');
          if (!SEPARATORS.test(pasted)) return;
          event.preventDefault();
          add(draft + pasted);
        }}
        onBlur={(event) => {
          add(draft);
          onBlur?.(event);
        }}
        className="h-6 min-w-24 flex-1 px-1.5 outline-none placeholder:text-muted"
        {...props}
        placeholder={value.length > 0 ? undefined : props.placeholder}
      />
      <datalist id={listId}>
        {suggestions.map((tag) => !value.includes(tag) && <option key={tag} value={tag} />)}
      </datalist>
    </div>
  );
}
