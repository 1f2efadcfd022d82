'use client';

import { Input, type InputProps } from './input';

const MS_PER_MINUTE = 60_000;

function toLocalText(iso: string): string {
  const date = new Date(iso);
  if (Number.isNaN(date.getTime())) return '';
  return new Date(date.getTime() - date.getTimezoneOffset() * MS_PER_MINUTE).toISOString().slice(0, 16);
}

export interface DateTimeInputProps extends Omit<InputProps, 'value' | 'onChange'> {
  /** ISO 8601, or null while the box is empty. */
  value: string | null;
  onChange: (value: string | null) => void;
}

/** A moment, typed in the viewer's time zone. */
export function DateTimeInput({ value, onChange, ...props }: DateTimeInputProps) {
  return (
    <Input
      type="datetime-local"
      max="9999-12-31T23:59"
      value={value ? toLocalText(value) : ''}
      onChange={({ target }) => onChange(new Date(target.value).toJSON())}
      {...props}
    />
  );
}
