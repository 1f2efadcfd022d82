import { z } from 'zod';
import { priceSchema } from './fields';
import { PROBLEMS } from './problems';
import { RESOLUTIONS, type Resolution, type VideoTier } from './rule-config';

export const SOUNDS = ['silent', 'audio'] as const;
export type Sound = (typeof SOUNDS)[number];

const row = z.strictObject({ silent: priceSchema.nullish(), audio: priceSchema.nullish() }, PROBLEMS.object).nullish();

export const matrixSchema = z.strictObject({ 480: row, 720: row, 1080: row }, PROBLEMS.object);

/** The price a second by resolution and sound. A missing or null cell has no price of its own. */
export type Matrix<Price = number> = Partial<Record<Resolution, Partial<Record<Sound, Price | null>> | null>>;

/** `Price` is wider than a number while an editor holds text that it has yet to accept. */
type Tier<Price> = Omit<VideoTier, 'price_per_second'> & { price_per_second: Price };

export interface MatrixCell {
  resolution: Resolution;
  sound: Sound;
}

export function matrixToTiers<Price = number>(matrix: Matrix<Price>): Tier<Price>[] {
  return RESOLUTIONS.flatMap((resolution) =>
    SOUNDS.flatMap((sound): Tier<Price>[] => {
      const price = matrix[resolution]?.[sound];
      if (price === undefined || price === null) return [];
      return [{ resolution, has_audio: sound === 'audio' ? 1 : 0, price_per_second: price }];
    }),
  );
}

export function withCell<Price>(matrix: Matrix<Price>, cell: MatrixCell, price: Price | null): Matrix<Price> {
  return { ...matrix, [cell.resolution]: { ...matrix[cell.resolution], [cell.sound]: price } };
}
