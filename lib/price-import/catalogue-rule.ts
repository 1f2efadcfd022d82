import type { ModelPrice } from '@pydantic/genai-prices';
import type { RuleValue } from './entries';
import { tokenTypeOf } from './names';
import { scaled } from './scale';

type Config = Pick<RuleValue, 'modelType' | 'pricingConfig'>;

/** Reads one of the catalogue's prices, for a call of this many input tokens, and marks it as carried over. */
type Take = (key: string, inputTokens?: number) => number | undefined;

const MEDIA_INPUTS = ['input_image_mtok', 'input_audio_mtok', 'input_video_mtok'];
const TOOLS = { web_search: 'web_searches_kcount', file_search: 'storage_searches_kcount' };

/** The rule nearest to a catalogue entry, with a note of each price that it has no place for. */
export function ruleFromCatalogue(
  model: string,
  prices: ModelPrice,
): { value: RuleValue; notes: string[] } | undefined {
  const left = new Set(Object.keys(prices));
  const take: Take = (key, inputTokens = 0) => {
    left.delete(key);
    const price = prices[key];
    if (typeof price !== 'object') return price;
    return price.tiers.findLast(({ start }) => inputTokens > start)?.price ?? price.base;
  };
  const config = configOf(model, prices, take);
  if (!config) return undefined;
  const notes = left.size > 0 ? [`The rule has no place for these prices: ${[...left].join(', ')}.`] : [];
  if (prices.output_image_mtok) notes.push('All output is charged at the price of image tokens.');
  // The trip through JSON drops the fields that have no price.
  return { value: JSON.parse(JSON.stringify({ ...config, currency: 'USD' })), notes };
}

function configOf(model: string, prices: ModelPrice, take: Take): Config | undefined {
  const input = take('input_mtok');
  if (input === undefined) {
    const perHour = [take('audio_hours'), take('input_audio_hours')].find(Boolean);
    if (perHour) return { modelType: 'ASR', pricingConfig: { price_per_unit: scaled(perHour, 1, 3600) } };
    const perMillion = take('input_mchars');
    return perMillion ? { modelType: 'TTS', pricingConfig: { price_per_unit: scaled(perMillion, 1, 100) } } : undefined;
  }
  const type = tokenTypeOf(model);
  if (type !== 'Chat') {
    const media = MEDIA_INPUTS.find((key) => prices[key] !== undefined);
    if (!media) return { modelType: type, pricingConfig: { input_price: input } };
    return {
      modelType: `Multimodal${type}`,
      pricingConfig: { input_price: input, multimodal_input_price: take(media) },
    };
  }
  const output = (inputTokens?: number) => {
    const text = take('output_mtok', inputTokens);
    return take('output_image_mtok', inputTokens) ?? text ?? 0;
  };
  // A rule prices either modalities or the cache. Where audio input is the only difference, the cache matters more.
  if (prices.output_audio_mtok || prices.input_image_mtok || (prices.input_audio_mtok && !prices.cache_read_mtok)) {
    const pricingConfig = {
      text_input_price: input,
      audio_input_price: take('input_audio_mtok') ?? input,
      image_input_price: take('input_image_mtok'),
      video_input_price: take('input_video_mtok'),
      text_output_price: output(),
      audio_output_price: take('output_audio_mtok'),
    };
    return { modelType: 'ChatFullmodal', pricingConfig };
  }
  // The catalogue's tier begins above its `start`, and ours at its `min_tokens`.
  const starts = Object.values(prices).flatMap((price) => (typeof price === 'object' ? price.tiers : []));
  const bounds = [...new Set([0, ...starts.map(({ start }) => start + 1)])].sort((a, b) => a - b);
  const tiers = bounds.map((from, index) => ({
    min_tokens: from,
    max_tokens: bounds[index + 1] ?? 0,
    input_price: take('input_mtok', from),
    output_price: output(from),
    cached_input_price: take('cache_read_mtok', from),
    cache_write_price: take('cache_write_mtok', from),
    cache_write_1h_price: take('cache_write_1h_mtok', from),
  }));
  const tools = Object.entries(TOOLS).flatMap(([tool, key]) => {
    const perThousand = take(key);
    return perThousand === undefined ? [] : [[tool, scaled(perThousand, 1, 1000)]];
  });
  return {
    modelType: 'Chat',
    pricingConfig: { tiers, tool_call_prices: tools.length > 0 ? Object.fromEntries(tools) : undefined },
  };
}
