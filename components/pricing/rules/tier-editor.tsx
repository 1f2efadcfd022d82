'use client';

import { Plus, Trash2 } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { usePhrase } from '@/components/i18n/phrases';
import { Button, IconButton } from '@/components/ui/button';
import { recordsOf } from '../editing/document';
import { NumberAt, useDocument } from '../editing/document-fields';
import { type PriceField, PriceFields } from './price-fields';
import { withBound, withoutTier, withTierAdded } from './tier-edits';

const MAIN_PRICES: PriceField[] = ['input_price', 'output_price'];
const MORE_PRICES: PriceField[] = [
  'thinking_input_price',
  'thinking_output_price',
  'cached_input_price',
  'cache_write_price',
  'cache_write_1h_price',
];

export function TierEditor({ list }: { list: 'tiers' | 'thinking_mode_tiers' }) {
  const t = useTranslations('pricing.tiers');
  const format = useFormatter();
  const phrase = usePhrase();
  const { get, set, errorAt } = useDocument();
  const tiers = recordsOf(get([list]));
  // A price stays on screen once it has had a value, so that its box does not vanish while it is retyped.
  const [shown, setShown] = useState<PriceField[]>([]);
  const more = MORE_PRICES.filter((field) => shown.includes(field) || tiers.some((tier) => tier[field] !== undefined));
  if (more.length > shown.length) setShown(more);
  const error = (message: string | undefined) =>
    message && (
      <p role="alert" className="text-danger text-xs">
        {phrase(message)}
      </p>
    );

  return (
    <>
      {tiers.map(({ min_tokens: min, max_tokens: max }, index) => {
        const name = t(`names.${list}`, { number: index + 1 });
        return (
          <fieldset
            key={name}
            aria-label={name}
            className="grid min-w-0 grid-cols-1 gap-3 rounded-lg border bg-subtle p-3"
          >
            <div className="flex items-start gap-2">
              <p className="mr-auto pt-1.5">
                <span className="font-semibold">{name}</span>{' '}
                <span className="text-muted">
                  {t('from', { tokens: typeof min === 'number' ? format.number(min) : '?' })}
                </span>
              </p>
              <div className="w-36 shrink-0">
                <NumberAt
                  hideLabel
                  path={[list, index, 'max_tokens']}
                  label={t('upTo')}
                  currency={undefined}
                  decimalMark="."
                  placeholder={t('unlimited')}
                  trailing={t('tokens')}
                  value={max === 0 ? undefined : max}
                  onChange={(bound) => set([list], withBound(tiers, index, bound))}
                />
              </div>
              {tiers.length > 1 && (
                <IconButton
                  label={t('remove', { name })}
                  icon={Trash2}
                  size="md"
                  onClick={() => set([list], withoutTier(tiers, index))}
                />
              )}
            </div>
            {error(errorAt([list, index, 'min_tokens']))}
            <PriceFields within={[list, index]} fields={[...MAIN_PRICES, ...more]} />
          </fieldset>
        );
      })}
      {error(errorAt([list]))}
      <div className="flex flex-wrap gap-2">
        <Button size="sm" icon={Plus} onClick={() => set([list], withTierAdded(tiers))}>
          {t('add')}
        </Button>
        {more.length < MORE_PRICES.length && (
          <Button size="sm" icon={Plus} onClick={() => setShown(MORE_PRICES)}>
            {t('more')}
          </Button>
        )}
      </div>
    </>
  );
}
