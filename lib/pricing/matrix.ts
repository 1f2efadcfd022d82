import { z } from 'zod';
import { priceSchema } from './fields';
import { PROBLEMS } from './problems';
import { RESOLUTIONS, type Resolution, type VideoTier } from './rule-config';

export const SOUNDS = ['silent', 'audio'] as const;
export type Sound = (typeof SOUNDS)[number];

const row = z.strictObject({ silent: priceSchema.nullish(), audio: priceSchema.nullish() }, PROBLEMS.object).nullish();

export const matrixSchema = z.strictObject({ 480: row, 720: row, 1080: row }, PROBLEMS.object);

/** The price a second by resolution and sound. A missing or null cell has no price of its own. */
export type Matrix = z.infer<typeof matrixSchema>;

export interface MatrixCell {
  resolution: Resolution;
  sound: Sound;
}

export function matrixToTiers(matrix: Matrix): VideoTier[] {
  return RESOLUTIONS.flatMap((resolution) =>
    SOUNDS.flatMap((sound): VideoTier[] => {
      const price = matrix[resolution]?.[sound];
      if (price === undefined || price === null) return [];
      return [{ resolution, has_audio: sound === 'audio' ? 1 : 0, price_per_second: price }];
    }),
  );
}

export function tiersToMatrix(tiers: VideoTier[]): Matrix {
  const matrix: Matrix = {};
  for (const { resolution, has_audio, price_per_second } of tiers) {
    matrix[resolution] = { ...matrix[resolution], [SOUNDS[has_audio]]: price_per_second };
  }
  return matrix;
}
