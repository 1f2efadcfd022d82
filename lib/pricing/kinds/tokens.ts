import { own } from '../fields';
import type { LineItem, ReceiptNote } from '../receipt';
import type { ConfigOf } from '../rule-config';
import type { Usage } from '../usage';
import { type Bill, type Charge, count, MILLION } from './bill';

type Bucket = [item: LineItem, tokens: number | undefined, price: number];

/** Deals a total out to its named parts in order, and the rest to `rest`, so that no token is counted twice. */
function split(total: number | undefined, rest: LineItem, restPrice: number, parts: Bucket[] = []): Charge[] {
  let left = count(total);
  const charges = parts.map(([item, tokens, price]): Charge => {
    const quantity = Math.min(count(tokens), left);
    left -= quantity;
    return { item, quantity, price, per: MILLION };
  });
  return [{ item: rest, quantity: left, price: restPrice, per: MILLION }, ...charges];
}

function toolCharges(usage: Usage, prices?: Record<string, number>): Charge[] {
  if (!usage.toolCalls) return [];
  return Object.entries(usage.toolCalls).map(([tool, calls]) => ({
    item: 'tool_call',
    detail: tool,
    quantity: count(calls),
    price: own(prices, tool),
  }));
}

export function billTokenTiered(config: ConfigOf<'token_tiered'>, usage: Usage): Bill {
  const notes: ReceiptNote[] = [];
  const thinking = count(usage.reasoning) > 0;
  const tiers = thinking && config.thinking_mode_tiers?.length ? config.thinking_mode_tiers : config.tiers;
  if (tiers !== config.tiers) notes.push('thinking_tiers');

  const input = count(usage.input);
  const tier = tiers.reduce((chosen, next) => (next.min_tokens <= input ? next : chosen));
  if (tier.max_tokens > 0 && input >= tier.max_tokens) notes.push('past_last_tier');
  if (thinking && (tier.thinking_input_price ?? tier.thinking_output_price) !== undefined) {
    notes.push('thinking_prices');
  }

  const inputPrice = (thinking ? tier.thinking_input_price : undefined) ?? tier.input_price;
  const outputPrice = (thinking ? tier.thinking_output_price : undefined) ?? tier.output_price;
  const writePrice = tier.cache_write_price ?? inputPrice;
  const charges = [
    ...split(input, 'input', inputPrice, [
      ['cached_input', usage.cached, tier.cached_input_price ?? inputPrice],
      ['cache_write', count(usage.cacheWrite) - count(usage.cacheWrite1h), writePrice],
      ['cache_write_1h', usage.cacheWrite1h, tier.cache_write_1h_price ?? writePrice],
    ]),
    ...split(usage.output, 'output', outputPrice),
    ...toolCharges(usage, config.tool_call_prices),
  ];
  const bounded = tier.min_tokens > 0 || tier.max_tokens > 0;
  return { charges, notes, tier: bounded ? { min: tier.min_tokens, max: tier.max_tokens } : undefined };
}

function mediaTokens(usage: Usage): number {
  return count(usage.audioInput) + count(usage.imageInput) + count(usage.videoInput);
}

export function billOmni(config: ConfigOf<'omni_multimodal'>, usage: Usage): Bill {
  const priceAfterMedia = mediaTokens(usage) > 0 ? config.multi_text_output_price : undefined;
  // A multi_text_output_price of 0 means unset, not free.
  const outputPrice = priceAfterMedia || config.text_output_price;
  const charges = [
    ...split(usage.input, 'text_input', config.text_input_price, [
      ['audio_input', usage.audioInput, config.audio_input_price],
      ['image_input', usage.imageInput, config.image_input_price ?? config.text_input_price],
      ['video_input', usage.videoInput, config.video_input_price ?? config.text_input_price],
    ]),
    ...split(usage.output, 'text_output', outputPrice, [
      ['audio_output', usage.audioOutput, config.audio_output_price ?? outputPrice],
    ]),
    ...toolCharges(usage),
  ];
  return { charges, notes: priceAfterMedia ? ['multimodal_output_price'] : [] };
}

export function billTokenFlat(config: ConfigOf<'token_flat'>, usage: Usage): Bill {
  const charges = split(usage.input, 'input', config.input_price, [
    ['multimodal_input', mediaTokens(usage), config.multimodal_input_price ?? config.input_price],
  ]);
  return { charges, notes: [] };
}
