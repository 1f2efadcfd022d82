'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useErrorText } from '@/components/api/error-text';
import { ReceiptView } from '@/components/receipts/receipt-view';
import { Alert } from '@/components/ui/alert';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/input';
import { Money } from '@/components/ui/money';
import { NumberInput } from '@/components/ui/number-input';
import { tryPriceCall } from '@/lib/pricing/compare';
import { priceCall } from '@/lib/pricing/price-call';
import { videoVariants } from '@/lib/pricing/rates';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { Usage } from '@/lib/pricing/usage';
import { PercentChange } from '../percent-change';
import { useRateText } from '../rates';
import { MATRIX_VARIANTS } from '../video-grid';
import { COUNT_NAMES, type Counts, SAMPLE_COUNTS } from './samples';

/** Kling's modes, so that a matrix can be compared with the model price that it replaces. */
const MODE_BY_RESOLUTION: Record<number, string> = { 720: 'std', 1080: 'pro' };

function useVideoChoices({ price }: PriceTerms): { label: string; usage: Usage }[] {
  const text = useRateText();
  if (price.kind === 'video_matrix') {
    return MATRIX_VARIANTS.map((variant) => ({
      label: text.variant(variant),
      usage: { ...variant.usage, action: 'text2video', mode: MODE_BY_RESOLUTION[variant.usage.resolution ?? 0] ?? '' },
    }));
  }
  if (price.kind !== 'model_price') return [];
  return videoVariants(price.scales ?? []).map((variant) => ({
    label: [text.actions(variant.row.actions.slice(0, 1)), text.variant(variant)].filter(Boolean).join(' · '),
    usage: variant.usage,
  }));
}

function Outcome({ terms, saved, usage }: CalculatorProps & { usage: Usage }) {
  const t = useTranslations('pricing.calculator');
  const errorText = useErrorText();
  try {
    const receipt = priceCall(terms, usage, 'reported');
    const savedQuota = tryPriceCall(saved, usage)?.quota;
    return (
      <>
        <ReceiptView receipt={receipt} />
        {savedQuota !== undefined && savedQuota !== receipt.quota && (
          <p className="flex flex-wrap items-center gap-2 border-t pt-3">
            <span className="mr-auto text-muted">{t('saved')}</span>
            <Money quota={savedQuota} />
            <PercentChange before={savedQuota} after={receipt.quota} />
          </p>
        )}
      </>
    );
  } catch (error) {
    return (
      <Alert tone="warning" title={t('refused')}>
        {errorText(error)}
      </Alert>
    );
  }
}

interface CalculatorProps {
  terms: PriceTerms;
  /** The terms in force, when `terms` are a draft. */
  saved?: PriceTerms;
}

/** The receipt of a sample call, from the code that charges. */
export function Calculator({ terms, saved }: CalculatorProps) {
  const t = useTranslations('pricing.calculator');
  const [typed, setTyped] = useState<Counts>({});
  const [chosen, setChosen] = useState<string>();
  const [showsParts, setShowsParts] = useState(false);
  const choices = useVideoChoices(terms);
  const choice = choices.find(({ label }) => label === chosen) ?? choices.find(({ usage }) => usage.mode !== '');
  const { kind } = terms.price;
  const sample: Counts = kind === 'model_price' ? (choice ? SAMPLE_COUNTS.video_matrix : {}) : SAMPLE_COUNTS[kind];
  const counts = COUNT_NAMES.filter((name) => name in sample).map((name) => {
    const value = typed[name] === undefined ? (sample[name] ?? null) : typed[name];
    return { name, value, isValid: (value ?? 0) >= 0 };
  });
  const shown = counts.filter(({ name }) => showsParts || sample[name] !== 0);
  const usage: Usage = { ...choice?.usage, ...Object.fromEntries(counts.map(({ name, value }) => [name, value ?? 0])) };

  return (
    <>
      <div className="grid grid-cols-2 gap-3 empty:hidden">
        {choice && (
          <Field label={t('video')} className="col-span-2">
            {(control) => (
              <Select
                {...control}
                options={choices.map(({ label }) => ({ value: label, label }))}
                value={choice.label}
                onChange={setChosen}
              />
            )}
          </Field>
        )}
        {shown.map(({ name, value, isValid }) => (
          <Field key={name} label={t(`counts.${name}`)} error={isValid ? undefined : t('badCount')}>
            {(control) => (
              <NumberInput {...control} value={value} onChange={(next) => setTyped({ ...typed, [name]: next })} />
            )}
          </Field>
        ))}
      </div>
      {shown.length < counts.length && (
        <button type="button" className="link w-fit text-left" onClick={() => setShowsParts(true)}>
          {t(kind === 'token_tiered' ? 'addCached' : 'addMedia')}
        </button>
      )}
      {counts.every(({ isValid }) => isValid) && <Outcome terms={terms} saved={saved} usage={usage} />}
    </>
  );
}
