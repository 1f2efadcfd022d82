import { z } from 'zod';
import { nameSchema, priceSchema as price } from './fields';
import { PROBLEMS } from './problems';

export const KIND_BY_MODEL_TYPE = {
  Chat: 'token_tiered',
  ChatFullmodal: 'omni_multimodal',
  ImageGeneration: 'per_image',
  ImageEdit: 'per_image',
  VideoGeneration: 'video_matrix',
  VideoImageGeneration: 'video_matrix',
  ASR: 'per_duration',
  TTS: 'per_character',
  Embedding: 'token_flat',
  Rerank: 'token_flat',
  MultimodalEmbedding: 'token_flat',
  MultimodalRerank: 'token_flat',
} as const;

export const modelTypeSchema = z.keyof(z.object(KIND_BY_MODEL_TYPE));
export type ModelType = keyof typeof KIND_BY_MODEL_TYPE;
export type RuleKind = (typeof KIND_BY_MODEL_TYPE)[ModelType];

export const RESOLUTIONS = [480, 720, 1080] as const;
export type Resolution = (typeof RESOLUTIONS)[number];

const MAX_TIERS = 50;
const tokenBound = z.int(PROBLEMS.wholeNumber).min(0, PROBLEMS.negative);

const tokenTier = z.strictObject({
  min_tokens: tokenBound,
  max_tokens: tokenBound,
  input_price: price,
  output_price: price,
  thinking_input_price: price.optional(),
  thinking_output_price: price.optional(),
  cached_input_price: price.optional(),
  cache_write_price: price.optional(),
  cache_write_1h_price: price.optional(),
});
export type TokenTier = z.infer<typeof tokenTier>;

const tokenTiers = z
  .array(tokenTier, PROBLEMS.noTiers)
  .max(MAX_TIERS)
  .superRefine((tiers, context) => {
    tiers.forEach((tier, index) => {
      const refuse = (field: keyof TokenTier, message: string) =>
        context.addIssue({ code: 'custom', path: [index, field], message });
      const start = tiers[index - 1]?.max_tokens ?? 0;
      if (tier.min_tokens !== start) refuse('min_tokens', index === 0 ? PROBLEMS.firstTier : PROBLEMS.tierGap);
      const unlimited = index === tiers.length - 1 && tier.max_tokens === 0;
      if (!unlimited && tier.max_tokens <= tier.min_tokens) refuse('max_tokens', PROBLEMS.tierOrder);
    });
  });

const videoTier = z.strictObject({
  resolution: z.literal(RESOLUTIONS, PROBLEMS.resolution),
  has_audio: z.literal([0, 1], PROBLEMS.hasAudio),
  price_per_second: price,
});
export type VideoTier = z.infer<typeof videoTier>;

export const videoTiersSchema = z.array(videoTier, PROBLEMS.noTiers).superRefine((tiers, context) => {
  const seen = new Set<string>();
  tiers.forEach((tier, index) => {
    const cell = `${tier.resolution}/${tier.has_audio}`;
    if (seen.has(cell)) {
      context.addIssue({ code: 'custom', path: [index, 'resolution'], message: PROBLEMS.repeatedCell });
    }
    seen.add(cell);
  });
});

/** The stored form of each kind's `pricingConfig`. */
export const CONFIG_SCHEMAS = {
  token_tiered: z.strictObject({
    tiers: tokenTiers.min(1, PROBLEMS.noTiers),
    thinking_mode_tiers: tokenTiers.optional(),
    tool_call_prices: z.record(nameSchema, price).optional(),
  }),
  omni_multimodal: z.strictObject({
    text_input_price: price,
    audio_input_price: price,
    image_input_price: price.optional(),
    video_input_price: price.optional(),
    text_output_price: price,
    audio_output_price: price.optional(),
    multi_text_output_price: price.optional(),
  }),
  per_image: z.strictObject({ price_per_image: price }),
  video_matrix: z
    .strictObject({ tiers: videoTiersSchema, default_price_per_second: price.optional() })
    .refine((config) => config.tiers.length > 0 || config.default_price_per_second !== undefined, {
      path: ['tiers'],
      message: PROBLEMS.emptyMatrix,
    }),
  per_duration: z.strictObject({ price_per_unit: price }),
  per_character: z.strictObject({ price_per_unit: price }),
  token_flat: z.strictObject({ input_price: price, multimodal_input_price: price.optional() }),
} satisfies Record<RuleKind, z.ZodType>;

export type ConfigOf<Kind extends RuleKind> = z.infer<(typeof CONFIG_SCHEMAS)[Kind]>;

function priced<Kind extends RuleKind>(kind: Kind) {
  return z.object({ kind: z.literal(kind), pricingConfig: CONFIG_SCHEMAS[kind] });
}

export const rulePriceSchema = z.discriminatedUnion('kind', [
  priced('token_tiered'),
  priced('omni_multimodal'),
  priced('per_image'),
  priced('video_matrix'),
  priced('per_duration'),
  priced('per_character'),
  priced('token_flat'),
]);

/** A `pricingConfig` together with the kind that says how to read it. */
export type RulePrice = z.infer<typeof rulePriceSchema>;
