'use client';

import { useState } from 'react';
import { useCurrency } from './currency';
import { Input, type InputProps } from './input';
import { CURRENCY_SIGNS, readAmount, writeAmount } from './money-format';

export interface NumberInputProps extends Omit<InputProps, 'value' | 'onChange'> {
  /** Null while the box is empty, and NaN while its text is no number, which any schema refuses. */
  value: number | null;
  onChange: (value: number | null) => void;
}

interface Notation {
  read: (text: string) => number;
  write: (value: number) => string;
}

/** Keeps the text as typed ("1.", "0.50") for as long as it means the current value. */
function NotationInput({ value, onChange, read, write, ...props }: NumberInputProps & Notation) {
  const [typed, setTyped] = useState<{ text: string; value: number | null }>();
  const written = value === null || Number.isNaN(value) ? '' : write(value);
  return (
    <Input
      inputMode="decimal"
      autoComplete="off"
      value={typed && Object.is(typed.value, value) ? typed.text : written}
      onChange={({ target: { value: text } }) => {
        const next = text.trim() === '' ? null : read(text.trim());
        setTyped({ text, value: next });
        onChange(next);
      }}
      {...props}
    />
  );
}

const readNumber = (text: string) => (/^-?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : Number.NaN);
const writeNumber = (value: number) => value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 });

export function NumberInput(props: NumberInputProps) {
  return <NotationInput read={readNumber} write={writeNumber} {...props} />;
}

/** Typed in the console's currency; the value is whole quota. */
export function MoneyInput(props: NumberInputProps) {
  const display = useCurrency();
  return (
    <NotationInput
      leading={CURRENCY_SIGNS[display.currency]}
      trailing={display.currency}
      read={(text) => readAmount(text, display)}
      write={(quota) => writeAmount(quota, display)}
      {...props}
    />
  );
}
