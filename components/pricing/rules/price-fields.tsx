'use client';

import { type Messages, useTranslations } from 'next-intl';
import { MILLION } from '@/lib/pricing/kinds/bill';
import type { LineItem } from '@/lib/pricing/receipt';
import type { JsonPath } from '@/lib/pricing/text/read-json';
import { FIELD_GRID, NumberAt, useDocument } from '../editing/document-fields';
import { useRateText } from '../rates';

export type PriceField = keyof Messages['pricing']['fields'];

/** The price that is charged while a field is empty. */
const FALLBACKS: Partial<Record<PriceField, PriceField>> = {
  cached_input_price: 'input_price',
  cache_write_price: 'input_price',
  cache_write_1h_price: 'cache_write_price',
  thinking_input_price: 'input_price',
  thinking_output_price: 'output_price',
  image_input_price: 'text_input_price',
  video_input_price: 'text_input_price',
  audio_output_price: 'text_output_price',
  multi_text_output_price: 'text_output_price',
  multimodal_input_price: 'input_price',
};

interface PriceFieldsProps {
  fields: PriceField[];
  within?: JsonPath;
  /** What each price buys. A million tokens unless given. */
  unit?: [item: LineItem, per: number];
}

export function PriceFields({ fields, within = [], unit = ['input', MILLION] }: PriceFieldsProps) {
  const t = useTranslations('pricing');
  const text = useRateText();
  const { get } = useDocument();

  function fallbackOf(field: PriceField): string | undefined {
    const other = FALLBACKS[field];
    if (!other) return undefined;
    const price = get([...within, other]);
    return typeof price === 'number' ? String(price) : (fallbackOf(other) ?? t('rules.optional'));
  }

  return (
    <div className={FIELD_GRID}>
      {fields.map((field) => (
        <NumberAt
          key={field}
          path={[...within, field]}
          label={t(`fields.${field}`)}
          trailing={`/ ${text.unit(...unit)}`}
          placeholder={fallbackOf(field)}
        />
      ))}
    </div>
  );
}
