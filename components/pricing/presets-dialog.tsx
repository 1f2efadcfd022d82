'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { amountText } from '@/components/receipts/receipt-view';
import { Button } from '@/components/ui/button';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Dialog } from '@/components/ui/dialog';
import { Segmented } from '@/components/ui/toggles';
import { EMPTY_BOOK } from '@/lib/pricing/book';
import { tryPriceCall } from '@/lib/pricing/compare';
import { PRESETS, type PresetName } from '@/lib/pricing/presets';
import { findTerms } from '@/lib/pricing/terms';
import type { VideoAction } from '@/lib/pricing/usage';
import { usePricing } from './pricing-context';
import { useRateText } from './rates';

const NAMES = ['klingDefault', 'klingList', 'soraList'] as const;

type Example = [model: string, action: VideoAction];

const KLING_EXAMPLES: Example[] = [
  ['kling-v1-6', 'text2video'],
  ['kling-v2-6', 'text2video'],
  ['kling-v1-6', 'multi-image2video'],
  ['kling-v1-6', 'video-extend'],
  ['kling-v1-6', 'multi-elements'],
  ['kling-lip-sync', 'advanced-lip-sync'],
];
const SORA_EXAMPLES: Example[] = [
  ['sora-2', 'create'],
  ['sora-2-pro', 'create'],
];

export function PresetsDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations('pricing.presets');
  const common = useTranslations('common');
  const text = useRateText();
  const { now, edit } = usePricing();
  const [chosen, setChosen] = useState<PresetName>('klingList');
  const isSora = chosen === 'soraList';
  const seconds = isSora ? 4 : 5;

  function priceUnder(name: PresetName, [model, action]: Example) {
    const terms = findTerms({ ...EMPTY_BOOK, ...PRESETS[name] }, model, '', now);
    const receipt = tryPriceCall(terms, { action, seconds });
    return receipt && amountText(receipt.amount, receipt.currency);
  }

  function apply() {
    const preset = PRESETS[chosen];
    const inUsd = Object.fromEntries(Object.keys(preset.modelPrices).map((model) => [model, null]));
    edit({ ...preset, modelCurrencies: inUsd });
    onClose();
  }

  const columns: Column<Example>[] = [
    {
      id: 'example',
      header: t('example', { seconds }),
      cell: ([model, action]) => `${model} · ${text.actions([action])}`,
      className: 'whitespace-normal',
    },
    ...NAMES.filter((name) => (name === 'soraList') === isSora).map(
      (name): Column<Example> => ({
        id: name,
        header: t(`names.${name}`),
        cell: (example) => priceUnder(name, example),
        align: 'right',
        className: name === chosen ? 'font-semibold' : 'text-muted',
      }),
    ),
  ];

  return (
    <Dialog
      title={t('title')}
      description={t('description')}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>{common('cancel')}</Button>
          <Button variant="primary" onClick={apply}>
            {t('apply')}
          </Button>
        </>
      }
    >
      <Segmented
        label={t('title')}
        options={NAMES.map((value) => ({ value, label: t(`names.${value}`) }))}
        value={chosen}
        onChange={setChosen}
      />
      <p>{t(`about.${chosen}`)}</p>
      <DataTable
        label={t('examples')}
        columns={columns}
        list={{ items: isSora ? SORA_EXAMPLES : KLING_EXAMPLES }}
        rowId={String}
      />
    </Dialog>
  );
}
