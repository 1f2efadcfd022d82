import { z } from 'zod';
import { CHANNEL_TYPES } from '@/lib/channels/types';

const name = z.string().trim().min(1).max(200);
const httpUrl = z.url({ protocol: /^https?$/, error: 'Must be an http:// or https:// address' }).max(2000);

/** Stored without a trailing `/` or `/v1`, so that either way of typing it works. */
const baseUrl = httpUrl
  .refine((url) => !/[?#@]/.test(url), 'Must have no query, fragment or credentials')
  .transform((url) => url.replace(/\/+$/, '').replace(/(?<!\/)\/v1$/, ''));

export const vendorKeySchema = z
  .string()
  .trim()
  .min(1)
  .max(4000)
  .regex(/^[ -~]*$/, 'Must be printable ASCII on one line');

export const modelMappingSchema = z.record(name, name);
export const channelConfigSchema = z.object({ apiVersion: name.optional() });

export const newChannelSchema = z.strictObject({
  name,
  type: z.enum(CHANNEL_TYPES),
  baseUrl,
  keys: z.array(vendorKeySchema).min(1).max(1000),
  models: z.array(name).min(1).max(5000),
  groups: z.array(name).max(200).optional(),
  priority: z.int32().optional(),
  weight: z.int32().nonnegative().optional(),
  modelMapping: modelMappingSchema.optional(),
  costRatio: z.number().min(0).max(1000).nullish(),
  proxyUrl: httpUrl.nullish(),
  config: channelConfigSchema.optional(),
});

export type NewChannel = z.output<typeof newChannelSchema>;
