import { z } from 'zod';
import type { ApiForm } from '@/components/ui/form';
import { newChannelSchema, newKeysSchema } from '@/lib/channels/schemas';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import type { ChannelPreset } from '@/lib/vendors/presets';
import type { ChannelDetail } from './types';

const { shape } = newChannelSchema;

export const keysIn = (text: string) => text.split('\n').flatMap((line) => line.trim() || []);

/** Keys as they are pasted: one on each line. */
export const keyLines = z.string().trim().min(1).transform(keysIn).pipe(newKeysSchema.shape.keys);

const mappingRows = z
  .array(z.object({ from: shape.name, to: shape.name }))
  .refine((rows) => new Set(rows.map((row) => row.from)).size === rows.length, 'A model is mapped twice')
  .transform((rows) => Object.fromEntries(rows.map(({ from, to }) => [from, to])));

const unsetIfBlank = z.string().transform((text) => text.trim() || undefined);

/** The API's own checks, on values in the form that people type them. A saved channel's keys are edited apart. */
export const channelFormSchema = (isNew: boolean) =>
  newChannelSchema.extend({
    baseUrl: z.string().trim().min(1).pipe(shape.baseUrl),
    keys: isNew ? keyLines : z.string().transform(() => undefined),
    modelMapping: mappingRows,
    /** Blank keeps a saved proxy, whose password the browser never gets; null removes it. */
    proxyUrl: unsetIfBlank.nullable().pipe(shape.proxyUrl),
    config: z.object({ apiVersion: unsetIfBlank }),
  });

type ChannelValues = z.input<ReturnType<typeof channelFormSchema>>;
export type ChannelForm = ApiForm<ChannelValues, z.output<ReturnType<typeof channelFormSchema>>>;

export function presetValues({ name, type, baseUrl, models }: ChannelPreset): ChannelValues {
  const routing = { groups: [DEFAULT_GROUP], priority: 0, weight: 1, modelMapping: [], costRatio: null };
  return { name, type, baseUrl, models: [...models], keys: '', proxyUrl: '', config: { apiVersion: '' }, ...routing };
}

export function savedValues(channel: ChannelDetail): ChannelValues {
  const { name, type, baseUrl, models, groups, priority, weight, costRatio } = channel;
  return {
    ...{ name, type, baseUrl, models, groups, priority, weight, costRatio, keys: '', proxyUrl: '' },
    modelMapping: Object.entries(channel.modelMapping).map(([from, to]) => ({ from, to })),
    config: { apiVersion: channel.config.apiVersion ?? '' },
  };
}
