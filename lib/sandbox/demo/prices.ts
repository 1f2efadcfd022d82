import { SYSTEM } from '@/lib/audit/audit';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import { seedDefaultPrices } from '@/lib/price-book/seed';
import type { RulePatch } from '@/lib/pricing/changes';
import type { ConfigOf, KIND_BY_MODEL_TYPE, ModelType, TokenTier } from '@/lib/pricing/rule-config';

/** Early enough to cover the demo's history. */
const EFFECTIVE_TIME = '2026-01-01T00:00:00Z';

function rule<Type extends ModelType>(
  model: string,
  modelType: Type,
  pricingConfig: ConfigOf<(typeof KIND_BY_MODEL_TYPE)[Type]>,
): RulePatch {
  return { model, modelType, pricingConfig, currency: 'USD', effectiveTime: EFFECTIVE_TIME };
}

function tier(input: number, output: number, cached: number, more: Partial<TokenTier> = {}): TokenTier {
  return {
    min_tokens: 0,
    max_tokens: 0,
    input_price: input,
    output_price: output,
    cached_input_price: cached,
    ...more,
  };
}

const RULES = [
  rule('gpt-4o', 'Chat', { tiers: [tier(2.5, 10, 1.25)], tool_call_prices: { web_search: 0.01 } }),
  rule('gpt-4o-mini', 'Chat', { tiers: [tier(0.15, 0.6, 0.075)] }),
  rule('claude-sonnet-4-5', 'Chat', {
    tiers: [
      tier(3, 15, 0.3, { max_tokens: 200_000, cache_write_price: 3.75, cache_write_1h_price: 6 }),
      tier(6, 22.5, 0.6, { min_tokens: 200_000, cache_write_price: 7.5, cache_write_1h_price: 12 }),
    ],
    tool_call_prices: { web_search: 0.01 },
  }),
  rule('gemini-2.5-flash', 'Chat', { tiers: [tier(0.3, 2.5, 0.03)] }),
  rule('qwen-omni-turbo', 'ChatFullmodal', {
    text_input_price: 0.07,
    audio_input_price: 4.44,
    image_input_price: 0.21,
    video_input_price: 0.21,
    text_output_price: 0.27,
    audio_output_price: 8.89,
    multi_text_output_price: 0.63,
  }),
  rule('text-embedding-3-small', 'Embedding', { input_price: 0.02 }),
  rule('bge-reranker-v2-m3', 'Rerank', { input_price: 0.01 }),
  rule('gpt-image-1', 'ImageGeneration', { price_per_image: 0.042 }),
  rule('tts-1', 'TTS', { price_per_unit: 0.15 }),
  rule('whisper-1', 'ASR', { price_per_unit: 0.0001 }),
  rule('kling-v2-5-turbo', 'VideoGeneration', {
    tiers: [
      { resolution: 720, has_audio: 0, price_per_second: 0.05 },
      { resolution: 720, has_audio: 1, price_per_second: 0.075 },
      { resolution: 1080, has_audio: 0, price_per_second: 0.08 },
    ],
    default_price_per_second: 0.12,
  }),
];

/** Adds the demo's groups, and a rule of every kind, to the default prices. */
export async function seedDemoPrices(): Promise<void> {
  await seedDefaultPrices();
  const changes = { groupRatios: { default: 1, vip: 0.8, partner: 0.5 }, rules: RULES };
  await savePriceChanges(SYSTEM, changes, { note: 'Demo prices' });
}
