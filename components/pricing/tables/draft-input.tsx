'use client';

import { type KeyboardEvent, useState } from 'react';
import type { z } from 'zod';
import { Field, type FieldProps } from '@/components/ui/field';
import { priceSchema } from '@/lib/pricing/fields';
import { PriceInput, type PriceInputProps, type Typed, useTextProblems } from '../editing/price-input';
import { useBlocksReview } from '../pricing-context';

interface DraftInputProps
  extends Pick<FieldProps, 'label' | 'hint' | 'hideLabel' | 'className'>,
    Pick<PriceInputProps, 'currency' | 'leading' | 'trailing' | 'placeholder' | 'onFocus'> {
  saved: number | undefined;
  drafted: number | undefined;
  /** Null removes the entry. */
  onChange: (value: number | null) => void;
  schema?: z.ZodType<number | undefined>;
}

const STEP_BY_KEY: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

function moveInColumn(event: KeyboardEvent<HTMLInputElement>) {
  const step = STEP_BY_KEY[event.key];
  if (!step) return;
  const inputs = [...(event.currentTarget.closest('tbody')?.querySelectorAll('input') ?? [])];
  const next = inputs[inputs.indexOf(event.currentTarget) + step];
  event.preventDefault();
  next?.focus();
  next?.select();
}

/** One number of the draft. Escape, or text that is refused, puts the saved value back in the draft. */
export function DraftInput(props: DraftInputProps) {
  const {
    saved,
    drafted,
    onChange,
    schema = priceSchema.optional(),
    label,
    hint,
    hideLabel,
    className,
    ...input
  } = props;
  const problems = useTextProblems();
  const [refused, setRefused] = useState<{ value: Typed; error: string | undefined }>();
  if (refused && drafted !== saved) setRefused(undefined);
  useBlocksReview(refused !== undefined);

  function change(value: Typed) {
    const { success, data, error } = schema.safeParse(value);
    setRefused(success ? undefined : { value, error: problems.ofValue(value, input) ?? error.issues[0]?.message });
    onChange((success ? data : saved) ?? null);
  }

  return (
    <Field label={label} hint={hint} hideLabel={hideLabel} className={className} error={refused?.error}>
      {(control) => (
        <PriceInput
          {...control}
          {...input}
          value={refused ? refused.value : drafted}
          onChange={change}
          onKeyDown={(event) => (event.key === 'Escape' && hideLabel ? change(saved) : moveInColumn(event))}
          className={drafted === saved ? undefined : 'border-accent bg-accent-soft'}
        />
      )}
    </Field>
  );
}
