import { own } from '../fields';
import type { Multiplier } from '../receipt';
import type { ModelPrice } from '../terms';
import type { Usage, VideoAction } from '../usage';
import { PLAIN_SCALES, type ScaleRow } from '../video-scales';
import { type Bill, type Charge, count, noPriceFor } from './bill';

/** In the other actions, sound and an input video are part of the action and never an extra. */
const ACTIONS_WITH_EXTRAS: VideoAction[] = ['text2video', 'image2video', 'omni-video', 'multi-image2video'];

function multipliersFor(model: string, row: ScaleRow, action: VideoAction, usage: Usage): Multiplier[] {
  const multipliers: Multiplier[] = [];
  const apply = (name: Multiplier['name'], value: string | undefined, option?: string) => {
    if (value === undefined) {
      throw noPriceFor(model, `${action} with ${name.replace('_', ' ')}${option ? ` ${option.slice(0, 50)}` : ''}`);
    }
    if (value !== '1') multipliers.push(option ? { name, option, value } : { name, value });
  };
  const { mode = 'std', size = '720x1280' } = usage;
  apply('action', row.scale ?? '1', action);
  if (row.modes) apply('mode', own(row.modes, mode), mode);
  if (row.sizes) apply('size', own(row.sizes, size), size);
  const unlisted = ACTIONS_WITH_EXTRAS.includes(action) ? undefined : '1';
  if (usage.hasAudio) apply('sound', row.sound ?? unlisted);
  if (usage.hasVoice) apply('voice', row.voice ?? unlisted);
  if (usage.hasVideoInput) apply('video_input', row.videoInput ?? unlisted);
  return multipliers;
}

function quantityOf(per: ScaleRow['per'], seconds: number): Pick<Charge, 'item' | 'detail' | 'quantity'> {
  if (per === 'call') return { item: 'call', quantity: 1 };
  if (per === 'second') return { item: 'video', quantity: seconds };
  return { item: 'video_block', detail: `${per}s`, quantity: Math.ceil(seconds / per) };
}

export function billModelPrice(model: string, { price, scales = PLAIN_SCALES }: ModelPrice, usage: Usage): Bill {
  const { action } = usage;
  if (!action) return { charges: [{ item: 'call', quantity: 1, price }], notes: [] };
  const row = scales.find(({ actions }) => actions.includes(action));
  if (!row) throw noPriceFor(model, action);
  const multipliers = multipliersFor(model, row, action, usage);
  return { charges: [{ ...quantityOf(row.per, count(usage.seconds)), price, multipliers }], notes: [] };
}
