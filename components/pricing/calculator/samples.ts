import type { RuleKind } from '@/lib/pricing/rule-config';

/** The counts that a sample call of each kind can have, with the ones it starts from. */
export const SAMPLE_COUNTS = {
  token_tiered: { input: 10_000, output: 1000, cached: 0, cacheWrite: 0, reasoning: 0 },
  omni_multimodal: { input: 10_000, output: 1000, audioInput: 0, audioOutput: 0, imageInput: 0, videoInput: 0 },
  token_flat: { input: 10_000, imageInput: 0 },
  per_image: { images: 1 },
  video_matrix: { seconds: 5 },
  per_duration: { seconds: 60 },
  per_character: { characters: 1000 },
} satisfies Record<RuleKind, Record<string, number>>;

export const COUNT_NAMES = [
  'input',
  'output',
  'cached',
  'reasoning',
  'cacheWrite',
  'audioInput',
  'audioOutput',
  'imageInput',
  'videoInput',
  'images',
  'seconds',
  'characters',
] as const;

export type Counts = Partial<Record<(typeof COUNT_NAMES)[number], number | null>>;
