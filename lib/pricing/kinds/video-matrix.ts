import type { ReceiptNote } from '../receipt';
import { type ConfigOf, RESOLUTIONS } from '../rule-config';
import type { Usage } from '../usage';
import { type Bill, count, noPriceFor } from './bill';

function shorterSide({ resolution, size, mode }: Usage): number | undefined {
  if (resolution !== undefined) return resolution;
  if (size !== undefined) return Math.min(...size.split('x').map(Number));
  if (mode === 'std') return 720;
  return mode === 'pro' ? 1080 : undefined;
}

export function billVideoMatrix(model: string, config: ConfigOf<'video_matrix'>, usage: Usage): Bill {
  const side = shorterSide(usage) ?? Infinity;
  const resolution = RESOLUTIONS.find((lines) => side <= lines);
  // Sora's videos always have sound.
  const hasAudio = usage.hasAudio ?? (usage.action === 'create' || usage.action === 'remix');
  const cell = config.tiers.find((tier) => tier.resolution === resolution && tier.has_audio === Number(hasAudio));
  const price = cell?.price_per_second ?? config.default_price_per_second;
  const detail = resolution ? `${resolution}p` : (usage.size ?? usage.mode);
  if (price === undefined) throw noPriceFor(model, `${detail ?? 'this'} video ${hasAudio ? 'with' : 'without'} audio`);

  const notes: ReceiptNote[] = [hasAudio ? 'matrix_audio' : 'matrix_silent'];
  if (!cell) notes.push('matrix_default');
  return { charges: [{ item: 'video', detail, quantity: count(usage.seconds), price }], notes };
}
