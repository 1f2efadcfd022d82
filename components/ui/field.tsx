'use client';

import { type ReactNode, useId } from 'react';
import { usePhrase } from '@/components/i18n/phrases';
import { cn } from './cn';

export interface ControlProps {
  id: string;
  'aria-invalid': true | undefined;
  'aria-describedby': string | undefined;
}

export interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** The form path, which tells the form that this path's errors are on screen. */
  name?: string;
  /** The label is for screen readers only, as in a table of inputs. */
  hideLabel?: boolean;
  /** The control comes before its label, as a checkbox does. */
  inline?: boolean;
  className?: string;
  children: (control: ControlProps) => ReactNode;
}

/** A label, hint and error around any control. */
export function Field({ label, hint, error, name, hideLabel, inline, className, children }: FieldProps) {
  const id = useId();
  const phrase = usePhrase();
  const noteId = error || hint ? `${id}-note` : undefined;
  const control = children({ id, 'aria-invalid': error ? true : undefined, 'aria-describedby': noteId });
  return (
    <div
      data-field={name}
      className={cn(
        'relative grid min-w-0 content-start gap-1',
        inline ? 'grid-cols-[auto_1fr] items-center gap-x-2.5 gap-y-0.5' : 'grid-cols-1',
        className,
      )}
    >
      {inline && control}
      <label htmlFor={id} className={cn('w-fit font-medium', hideLabel && 'sr-only')}>
        {label}
      </label>
      {!inline && control}
      {noteId && (
        <p
          id={noteId}
          role={error ? 'alert' : undefined}
          className={cn('text-xs', error ? 'text-danger' : 'text-muted', inline && 'col-start-2')}
        >
          {error ? phrase(error) : hint}
        </p>
      )}
    </div>
  );
}
