import { exact, multiply, toDecimal } from './fraction';
import { MILLION } from './kinds/bill';
import { CHARACTERS_PER_UNIT, priceCall } from './price-call';
import type { LineItem } from './receipt';
import type { RulePrice, TokenTier } from './rule-config';
import type { PriceTerms } from './terms';
import type { Usage, VideoAction } from './usage';
import { PLAIN_SCALES, type ScaleRow } from './video-scales';

type RateTag = 'thinking' | 'afterMedia' | 'sound' | 'silent' | 'voice' | 'videoInput' | 'otherwise';

/** One line of a price list: `amount` buys `per` units of `item`, with the group ratio applied. */
export interface Rate {
  item: LineItem;
  per: number;
  amount: string;
  actions?: VideoAction[];
  /** Shown as it is: a mode, a size, a resolution, a tool, a range of tokens. */
  option?: string;
  tags: RateTag[];
  /** Names the same rate in two versions of a price. */
  key: string;
}

/** One way to order a video, without its length. */
export interface VideoVariant {
  row: ScaleRow;
  option: string | undefined;
  tags: RateTag[];
  usage: Usage;
}

export function videoVariants(scales: ScaleRow[]): VideoVariant[] {
  return scales.flatMap((row) => {
    const extras: [RateTag[], Usage][] = [[[], {}]];
    if (row.sound) extras.push([['sound'], { hasAudio: true }]);
    if (row.sound && row.voice) extras.push([['sound', 'voice'], { hasAudio: true, hasVoice: true }]);
    if (row.videoInput) extras.push([['videoInput'], { hasVideoInput: true }]);
    const keysOf = (map: object | undefined) => (map ? Object.keys(map) : [undefined]);
    return keysOf(row.modes).flatMap((mode) =>
      keysOf(row.sizes).flatMap((size) =>
        extras.map(([tags, extra]) => ({
          row,
          option: [mode, size].filter(Boolean).join(' ') || undefined,
          tags,
          usage: { action: row.actions[0], mode, size, ...extra },
        })),
      ),
    );
  });
}

/** For a model known to make video: spells out the scales that apply when it has none of its own. */
export function withScalesShown(terms: PriceTerms): PriceTerms {
  const { price } = terms;
  return price.kind === 'model_price' && !price.scales
    ? { ...terms, price: { ...price, scales: PLAIN_SCALES } }
    : terms;
}

type Listed = [item: LineItem, price: number | undefined, more?: Partial<Rate>];

function tokenRange({ min_tokens: min, max_tokens: max }: TokenTier): string | undefined {
  const text = (tokens: number) => (tokens > 0 && tokens % 1000 === 0 ? `${tokens / 1000}K` : String(tokens));
  if (max === 0) return min === 0 ? undefined : `≥ ${text(min)}`;
  return min === 0 ? `< ${text(max)}` : `${text(min)}–${text(max)}`;
}

function tierPrices(tiers: TokenTier[], tags: RateTag[]): Listed[] {
  return tiers.flatMap((tier, index): Listed[] => {
    const more = { per: MILLION, option: tokenRange(tier), tags, key: `${tags}${index}` };
    return [
      ['input', tier.input_price, more],
      ['output', tier.output_price, more],
      ['cached_input', tier.cached_input_price, more],
      ['cache_write', tier.cache_write_price, more],
      ['cache_write_1h', tier.cache_write_1h_price, more],
      ['input', tier.thinking_input_price, { ...more, tags: ['thinking'], key: `${more.key}thinking` }],
      ['output', tier.thinking_output_price, { ...more, tags: ['thinking'], key: `${more.key}thinking` }],
    ];
  });
}

function rulePrices({ kind, pricingConfig: config }: RulePrice): Listed[] {
  const perMillion = { per: MILLION };
  switch (kind) {
    case 'token_tiered':
      return [
        ...tierPrices(config.tiers, []),
        ...tierPrices(config.thinking_mode_tiers ?? [], ['thinking']),
        ...Object.entries(config.tool_call_prices ?? {}).map(
          ([option, price]): Listed => ['tool_call', price, { option }],
        ),
      ];
    case 'omni_multimodal':
      return [
        ['text_input', config.text_input_price, perMillion],
        ['text_output', config.text_output_price, perMillion],
        ['audio_input', config.audio_input_price, perMillion],
        ['image_input', config.image_input_price, perMillion],
        ['video_input', config.video_input_price, perMillion],
        ['audio_output', config.audio_output_price, perMillion],
        ['text_output', config.multi_text_output_price || undefined, { ...perMillion, tags: ['afterMedia'] }],
      ];
    case 'token_flat':
      return [
        ['input', config.input_price, perMillion],
        ['multimodal_input', config.multimodal_input_price, perMillion],
      ];
    case 'video_matrix':
      return [
        ...config.tiers.map(
          (tier): Listed => [
            'video',
            tier.price_per_second,
            { option: `${tier.resolution}p`, tags: [tier.has_audio ? 'sound' : 'silent'] },
          ],
        ),
        ['video', config.default_price_per_second, { tags: ['otherwise'] }],
      ];
    case 'per_image':
      return [['image', config.price_per_image]];
    case 'per_duration':
      return [['audio', config.price_per_unit]];
    case 'per_character':
      return [['speech', config.price_per_unit, { per: CHARACTERS_PER_UNIT }]];
  }
}

function videoRate(terms: PriceTerms, { row: { actions, per }, option, tags, usage }: VideoVariant): Rate {
  const seconds = typeof per === 'number' ? per : 1;
  const { amount } = priceCall(terms, { ...usage, seconds }, 'reported');
  const item = per === 'call' ? 'call' : 'video';
  return { item, per: seconds, amount, actions, option, tags, key: [item, actions[0], option, tags].join() };
}

/** Every unit price that the terms hold. */
export function ratesOf(terms: PriceTerms): Rate[] {
  const { price } = terms;
  if (price.kind === 'model_price' && price.scales) {
    return videoVariants(price.scales).map((variant) => videoRate(terms, variant));
  }
  const listed: Listed[] = price.kind === 'model_price' ? [['call', price.price]] : rulePrices(price);
  return listed.flatMap(([item, unitPrice, more = {}]) => {
    if (unitPrice === undefined) return [];
    const amount = toDecimal(multiply(exact(unitPrice), exact(terms.groupRatio)));
    return { item, per: 1, tags: [], amount, ...more, key: [item, more.key ?? [more.option, more.tags]].join() };
  });
}
