import type { BillingRule } from '@/lib/pricing/book';
import type { TokenTier } from '@/lib/pricing/rule-config';
import { RowProblem, type RuleValue } from '../entries';
import { tokenTypeOf } from '../names';
import type { PriceMap } from '../options';
import { scaled } from '../scale';

export type Ratios = Partial<Record<PriceMap, number>>;

interface RatioSource {
  model: string;
  ratios: Ratios;
  /** USD per million input tokens, if there is a `ModelRatio`. */
  input: number | undefined;
  existing: BillingRule | undefined;
  /** The vendor's own input and output prices, which stand in for the completion ratios built into those gateways. */
  listPrices: () => { input: number; output: number } | undefined;
}

const DEFAULT_CREATE_CACHE_RATIO = 1.25;
const HOUR_CACHE_FACTOR = 1.6;

/** The billing rule that charges what a model's ratios do. */
export function ruleFromRatios(source: RatioSource): { value: RuleValue; notes: string[] } {
  const { model, ratios, input, existing } = source;
  const notes: string[] = [];
  const usd = (modelType: RuleValue['modelType'], pricingConfig: RuleValue['pricingConfig']) => ({
    value: { modelType, currency: 'USD' as const, pricingConfig },
    notes,
  });
  const perModality = ratios.AudioRatio ?? ratios.ImageRatio;

  if (input === undefined) {
    if (existing?.kind !== 'token_tiered' || perModality !== undefined) {
      throw new RowProblem('This ratio needs the ModelRatio of the model. Import them together.');
    }
    const { modelType, currency, pricingConfig } = existing;
    const tiers = pricingConfig.tiers.map((tier) => withRatios(tier, ratios));
    return { value: { modelType, currency, pricingConfig: { ...pricingConfig, tiers } }, notes };
  }
  if (/whisper/i.test(model))
    throw new RowProblem('A token ratio gives no price per second. Use the catalogue or an ASR rule.');
  // For these, a ratio counts characters and thousands of quota an image.
  if (/^tts-/.test(model)) return usd('TTS', { price_per_unit: scaled(input, 1, 100) });
  if (/^dall-e/.test(model)) {
    notes.push('Every size and quality has this one price.');
    return usd('ImageGeneration', { price_per_image: scaled(input, 1, 1000) });
  }
  const type = tokenTypeOf(model);
  if (type !== 'Chat') return usd(type, { input_price: input });

  const tier = withRatios(baseTier(source, input, notes), ratios);
  if (perModality === undefined) {
    const tools =
      existing?.kind === 'token_tiered' && existing.currency === 'USD' && existing.pricingConfig.tool_call_prices;
    return usd('Chat', { tiers: [tier], ...(tools && { tool_call_prices: tools }) });
  }
  if (ratios.CacheRatio !== undefined) notes.push('A rule with prices by modality has no cache price.');
  const audioInput = scaled(input, ratios.AudioRatio ?? 1);
  return usd('ChatFullmodal', {
    text_input_price: input,
    text_output_price: tier.output_price,
    audio_input_price: audioInput,
    ...(ratios.AudioRatio !== undefined && {
      audio_output_price: scaled(audioInput, ratios.AudioCompletionRatio ?? 1),
    }),
    ...(ratios.ImageRatio !== undefined && { image_input_price: scaled(input, ratios.ImageRatio) }),
  });
}

/** The prices for which the file has no ratio. They keep their proportions, so maps can be imported one at a time. */
function baseTier({ existing, ratios, listPrices }: RatioSource, input: number, notes: string[]): TokenTier {
  const flat = { min_tokens: 0, max_tokens: 0, input_price: input, output_price: input };
  const old = existing?.kind === 'token_tiered' ? existing.pricingConfig.tiers[0] : undefined;
  if (old && old.input_price > 0) {
    const prices = Object.entries(old).filter(([field]) => field.endsWith('_price'));
    return {
      ...flat,
      ...Object.fromEntries(prices.map(([field, price]) => [field, scaled(price, input, old.input_price)])),
    };
  }
  if (ratios.CompletionRatio === undefined && input > 0) {
    const list = listPrices();
    if (list) flat.output_price = scaled(input, list.output, list.input);
    notes.push(
      list
        ? "No CompletionRatio: output follows the proportion in the vendor's list price."
        : 'No CompletionRatio: output costs the same as input.',
    );
  }
  return withRatios(flat, { CreateCacheRatio: DEFAULT_CREATE_CACHE_RATIO });
}

function withRatios(tier: TokenTier, { CompletionRatio, CacheRatio, CreateCacheRatio }: Ratios): TokenTier {
  const next = { ...tier };
  if (CompletionRatio !== undefined) next.output_price = scaled(tier.input_price, CompletionRatio);
  if (CacheRatio !== undefined) next.cached_input_price = scaled(tier.input_price, CacheRatio);
  if (CreateCacheRatio !== undefined) {
    next.cache_write_price = scaled(tier.input_price, CreateCacheRatio);
    next.cache_write_1h_price = scaled(next.cache_write_price, HOUR_CACHE_FACTOR);
  }
  return next;
}
