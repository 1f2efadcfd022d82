'use client';

import dynamic from 'next/dynamic';
import { useTranslations } from 'next-intl';
import { Field } from '@/components/ui/field';
import { Switch } from '@/components/ui/toggles';
import { CHARACTERS_PER_UNIT } from '@/lib/pricing/price-call';
import type { RuleKind } from '@/lib/pricing/rule-config';
import type { PriceTerms } from '@/lib/pricing/terms';
import { recordsOf } from '../editing/document';
import { MapAt, NumberAt, useDocument } from '../editing/document-fields';
import { useRateText } from '../rates';
import { MatrixEditor } from './matrix-editor';
import { PriceFields } from './price-fields';
import { TierEditor } from './tier-editor';

const TierChart = dynamic(() => import('./tier-chart'), { ssr: false });

interface ConfigFieldsProps {
  kind: RuleKind;
  /** Undefined while the prices are incomplete. */
  terms: PriceTerms | undefined;
  saved: PriceTerms | undefined;
}

function TieredFields({ terms, saved }: Omit<ConfigFieldsProps, 'kind'>) {
  const t = useTranslations('pricing.tiers');
  const text = useRateText();
  const { get, set } = useDocument();
  const hasThinkingTiers = recordsOf(get(['thinking_mode_tiers'])).length > 0;
  return (
    <>
      <TierEditor list="tiers" />
      {terms && <TierChart terms={terms} saved={saved} />}
      <Field inline label={t('thinking')} hint={t('thinkingHint')} className="border-t pt-3">
        {(control) => (
          <Switch
            {...control}
            checked={hasThinkingTiers}
            onChange={(isOn) => set(['thinking_mode_tiers'], isOn ? get(['tiers']) : undefined)}
          />
        )}
      </Field>
      {hasThinkingTiers && <TierEditor list="thinking_mode_tiers" />}
      <h3 className="border-t pt-3 font-medium">{t('tools')}</h3>
      <MapAt path={['tool_call_prices']} addLabel={t('addTool')} example="web_search">
        {(path, name) => <NumberAt path={path} label={name} trailing={`/ ${text.unit('call')}`} />}
      </MapAt>
    </>
  );
}

/** The form of each kind of `pricingConfig`. */
export function ConfigFields({ kind, ...prices }: ConfigFieldsProps) {
  switch (kind) {
    case 'token_tiered':
      return <TieredFields {...prices} />;
    case 'video_matrix':
      return <MatrixEditor />;
    case 'omni_multimodal':
      return (
        <PriceFields
          fields={[
            'text_input_price',
            'text_output_price',
            'audio_input_price',
            'audio_output_price',
            'image_input_price',
            'video_input_price',
            'multi_text_output_price',
          ]}
        />
      );
    case 'token_flat':
      return <PriceFields fields={['input_price', 'multimodal_input_price']} />;
    case 'per_image':
      return <PriceFields fields={['price_per_image']} unit={['image', 1]} />;
    case 'per_duration':
      return <PriceFields fields={['price_per_unit']} unit={['audio', 1]} />;
    case 'per_character':
      return <PriceFields fields={['price_per_unit']} unit={['speech', CHARACTERS_PER_UNIT]} />;
  }
}
