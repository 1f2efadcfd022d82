'use client';

import { useTranslations } from 'next-intl';
import { RequestError } from '@/components/api/client';
import { Field } from '@/components/ui/field';
import { type Option, Select } from '@/components/ui/input';
import { ENCODINGS, type FileOptions, PRICE_MAPS } from '@/lib/price-import/options';
import { CURRENCIES } from '@/lib/pricing/money';

export type Choices = Partial<Record<keyof FileOptions, string>>;

interface ReadingOptionsProps {
  choices: Choices;
  onChange: (choices: Choices) => void;
  isFile: boolean;
  /** The preview's refusal, which may name the choice that would settle it. */
  error: Error | null;
}

const named = (values: readonly string[]) => values.map((value) => ({ value, label: value }));

/** What a file may leave open. Nothing here needs a choice until the preview asks for one. */
export function ReadingOptions({ choices, onChange, isFile, error }: ReadingOptionsProps) {
  const t = useTranslations('priceImport.options');
  const asked = error instanceof RequestError ? error.issues[0]?.path : undefined;
  const marks = (['point', 'comma'] as const).map((value) => ({ value, label: t(value) }));

  const choice = (name: keyof Choices, options: Option[]) => (
    <Field label={t(name)}>
      {(control) => (
        <Select
          {...control}
          aria-invalid={asked === name || undefined}
          value={choices[name] ?? ''}
          onChange={(value) => onChange({ ...choices, [name]: value })}
          options={[{ value: '', label: t(name === 'map' ? 'choose' : 'automatic') }, ...options]}
        />
      )}
    </Field>
  );
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      {choice('currency', named(CURRENCIES))}
      {choice('decimal', marks)}
      {isFile && choice('encoding', named(ENCODINGS))}
      {(asked === 'map' || choices.map !== undefined) && choice('map', named(PRICE_MAPS))}
    </div>
  );
}
