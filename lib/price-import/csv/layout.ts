import type { RuleKind } from '@/lib/pricing/rule-config';

/** The `type` of a row that sets a model price instead of a rule. */
export const MODEL_PRICE_TYPE = 'ModelPrice';

/** The `pricingConfig` field that each column stands for. For `token_tiered`, the field of a tier. */
export const FIELDS_BY_KIND: Record<RuleKind, Record<string, string>> = {
  token_tiered: {
    input: 'input_price',
    output: 'output_price',
    cached_input: 'cached_input_price',
    cache_write: 'cache_write_price',
    cache_write_1h: 'cache_write_1h_price',
  },
  omni_multimodal: { input: 'text_input_price', output: 'text_output_price' },
  token_flat: { input: 'input_price' },
  per_image: { price: 'price_per_image' },
  video_matrix: { price: 'default_price_per_second' },
  per_duration: { price: 'price_per_unit' },
  per_character: { price: 'price_per_unit' },
};
