'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Input, type InputProps } from '@/components/ui/input';
import { CURRENCY_SIGNS } from '@/components/ui/money-format';
import { decimalText } from '@/lib/pricing/fraction';
import { CURRENCIES } from '@/lib/pricing/money';
import type { TextIssue } from '@/lib/pricing/text/problems';
import { type NumberHints, readNumber } from '@/lib/pricing/text/read-number';

export const CURRENCY_OPTIONS = CURRENCIES.map((value) => ({ value, label: value }));

/** A number, the text that could not be read as one, or undefined for an empty box. */
export type Typed = number | string | undefined;

export interface PriceInputProps extends Omit<InputProps, 'value' | 'onChange'>, NumberHints {
  value: unknown;
  onChange: (value: Typed) => void;
}

function textOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'string') return value;
  return typeof value === 'number' && value >= 0 ? decimalText(value) : JSON.stringify(value);
}

/** Takes a price as people write it: `0,05`, `¥2`, `１．５`. */
export function PriceInput({ value, onChange, currency, decimalMark, ...props }: PriceInputProps) {
  const [typed, setTyped] = useState<{ text: string; value: Typed }>();
  return (
    <Input
      inputMode="decimal"
      autoComplete="off"
      leading={currency && CURRENCY_SIGNS[currency]}
      value={typed && typed.value === value ? typed.text : textOf(value)}
      onChange={({ target: { value: text } }) => {
        const reading = readNumber(text, { currency, decimalMark });
        const next = reading.ok ? reading.value : text.trim() || undefined;
        setTyped({ text, value: next });
        onChange(next);
      }}
      // Shows how the text was read.
      onBlur={() => setTyped(undefined)}
      {...props}
    />
  );
}

export function useTextProblems() {
  const t = useTranslations('pricing.text');
  const describe = ({ problem, text }: Omit<TextIssue, 'line'>) => t(`problems.${problem}`, { text });
  return {
    describe,
    atLine: (line: number, message: string) => t('atLine', { line, message }),
    /** Why the value of a `PriceInput` stayed text. */
    ofValue(value: unknown, hints?: NumberHints): string | undefined {
      if (typeof value !== 'string') return undefined;
      const reading = readNumber(value, hints);
      return describe({ problem: reading.ok ? 'notNumber' : reading.problem, text: value.slice(0, 40) });
    },
  };
}
