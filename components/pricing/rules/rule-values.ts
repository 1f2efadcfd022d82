import type { BillingRule } from '@/lib/pricing/book';
import type { RuleKind } from '@/lib/pricing/rule-config';
import type { RuleInput } from '@/lib/pricing/rule-input';

const empty = (...fields: string[]) => Object.fromEntries(fields.map((field) => [field, undefined]));

/** Prices start empty rather than at 0, so that one left out is refused instead of being free. */
export const BLANK_CONFIGS: Record<RuleKind, Record<string, unknown>> = {
  token_tiered: { tiers: [{ min_tokens: 0, max_tokens: 0, ...empty('input_price', 'output_price') }] },
  omni_multimodal: empty('text_input_price', 'audio_input_price', 'text_output_price'),
  per_image: empty('price_per_image'),
  video_matrix: { tiers: [] },
  per_duration: empty('price_per_unit'),
  per_character: empty('price_per_unit'),
  token_flat: empty('input_price'),
};

export function valuesOf(rule: BillingRule): RuleInput {
  const { id, model, modelType, pricingConfig, currency, effectiveTime, expireTime, status } = rule;
  return { id, model, modelType, pricingConfig, currency, effectiveTime, expireTime, status };
}
