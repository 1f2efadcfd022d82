'use client';

import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export const CONTROL =
  'w-full min-w-0 rounded-md border border-line-strong bg-surface text-ink text-sm shadow-control placeholder:text-muted disabled:bg-subtle disabled:text-muted aria-invalid:border-danger';

export interface InputProps extends ComponentProps<'input'> {
  /** Text inside the box, before and after the value: a currency sign, a unit. */
  leading?: ReactNode;
  trailing?: ReactNode;
}

export function Input({ leading, trailing, className, ...props }: InputProps) {
  if (!leading && !trailing) return <input className={cn(CONTROL, 'h-8 px-2.5', className)} {...props} />;
  return (
    <div
      className={cn(
        CONTROL,
        'flex h-8 items-center gap-1.5 px-2.5 outline-accent outline-offset-1 has-aria-invalid:border-danger has-disabled:bg-subtle has-[input:focus-visible]:outline-2',
        className,
      )}
    >
      {leading && <span className="shrink-0 text-muted">{leading}</span>}
      <input className="h-full w-full min-w-0 flex-1 outline-none placeholder:text-muted" {...props} />
      {trailing && <span className="shrink-0 text-muted text-xs">{trailing}</span>}
    </div>
  );
}

export function Textarea({ className, ...props }: ComponentProps<'textarea'>) {
  return <textarea rows={3} className={cn(CONTROL, 'block px-2.5 py-1.5', className)} {...props} />;
}

export interface Option<Value extends string | number = string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface SelectProps<Value extends string | number>
  extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: Value | null | undefined;
  onChange: (value: Value) => void;
  options: readonly Option<Value>[];
  /** Shown while no option is chosen. */
  placeholder?: string;
}

/** The browser's own list, which works best with a phone, a keyboard and a screen reader. */
export function Select<Value extends string | number>({
  value,
  onChange,
  options,
  placeholder,
  className,
  ...props
}: SelectProps<Value>) {
  const isChosen = options.some((option) => option.value === value);
  return (
    <div className={cn('relative min-w-0', className)}>
      <select
        className={cn(CONTROL, 'h-8 appearance-none truncate pr-7 pl-2.5')}
        value={isChosen ? String(value) : ''}
        onChange={(event) => {
          const chosen = options.find((option) => String(option.value) === event.target.value);
          if (chosen) onChange(chosen.value);
        }}
        {...props}
      >
        {!isChosen && (
          <option value="" disabled>
            {placeholder}
          </option>
        )}
        {options.map((option) => (
          <option key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden className="pointer-events-none absolute top-2.25 right-2 size-3.5 text-muted" />
    </div>
  );
}
