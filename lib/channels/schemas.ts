import { z } from 'zod';
import { channelTypeSchema } from '@/lib/channels/types';
import { idParams, pageQuery, rowId } from '@/lib/http/schemas';
import { STATUS } from '@/lib/status';

export const MAX_KEYS = 1000;

const name = z.string().trim().min(1).max(200);
const httpUrl = z.url({ protocol: /^https?$/, error: 'Must be an http:// or https:// address' }).max(2000);

/** Stored without a trailing `/` or `/v1`, so that either way of typing it works. */
const baseUrl = httpUrl
  .refine((url) => !/[?#@]/.test(url), 'Must have no query, fragment or credentials')
  .transform((url) => url.replace(/\/+$/, '').replace(/(?<!\/)\/v1$/, ''));

const vendorKeySchema = z
  .string()
  .trim()
  .min(1)
  .max(4000)
  .regex(/^[ -~]*$/, 'Must be printable ASCII on one line');

export const modelMappingSchema = z.record(name, name);
export const channelConfigSchema = z.object({ apiVersion: name.optional() });

export const newChannelSchema = z.strictObject({
  name,
  type: channelTypeSchema,
  baseUrl,
  keys: z.array(vendorKeySchema).min(1).max(MAX_KEYS),
  models: z.array(name).min(1).max(5000),
  groups: z.array(name).max(200).optional(),
  priority: z.int32().optional(),
  weight: z.int32().nonnegative().optional(),
  modelMapping: modelMappingSchema.optional(),
  costRatio: z.number().min(0).max(1000).nullish(),
  proxyUrl: httpUrl.nullish(),
  config: channelConfigSchema.optional(),
});

const status = z.literal([STATUS.enabled, STATUS.disabled]);

/** The type is fixed, because open tasks are followed in its protocol. */
export const channelPatchSchema = newChannelSchema.omit({ type: true }).extend({ status }).partial();

/** Enough to reach a vendor, before any channel is saved. */
export const connectionSchema = newChannelSchema
  .pick({ type: true, baseUrl: true, proxyUrl: true, config: true })
  .extend({ key: vendorKeySchema });

export const channelQuery = z.object({
  q: z.string().trim().max(200).optional().describe('Part of a name or base URL, or a whole model name'),
  type: channelTypeSchema.optional(),
  status: z.coerce.number().pipe(status).optional(),
  limit: pageQuery.shape.limit,
  cursor: rowId.optional(),
});

export const channelKeyParams = idParams.extend({ keyId: rowId });
export const newKeysSchema = newChannelSchema.pick({ keys: true });
export const keyOrderSchema = z.strictObject({ ids: z.array(z.int32()).max(MAX_KEYS) });
export const keyPatchSchema = z.strictObject({ status, reason: z.string().trim().max(500).optional() });

export type NewChannel = z.output<typeof newChannelSchema>;
export type ChannelPatch = z.output<typeof channelPatchSchema>;
export type Connection = z.output<typeof connectionSchema>;
export type KeyPatch = z.output<typeof keyPatchSchema>;
