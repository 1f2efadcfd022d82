import { channelConfigSchema, modelMappingSchema } from '@/lib/channels/schemas';
import { type ChannelType, channelTypeSchema } from '@/lib/channels/types';
import { cached } from '@/lib/db/cache';
import { db } from '@/lib/db/client';
import { unseal } from '@/lib/secrets';
import { STATUS } from '@/lib/status';

export interface LiveKey {
  id: number;
  secret: string;
  /** Whether it takes new calls. */
  enabled: boolean;
  restingUntilMs: number;
}

export interface LiveChannel {
  id: number;
  name: string;
  type: ChannelType;
  baseUrl: string;
  apiVersion: string | undefined;
  proxyUrl: string | undefined;
  models: Set<string>;
  groups: Set<string>;
  modelMapping: Map<string, string>;
  priority: number;
  weight: number;
  costRatio: string | undefined;
  /** Whether it takes new calls. */
  enabled: boolean;
  keys: LiveKey[];
}

/** One key of one channel. */
export interface Account {
  channel: LiveChannel;
  key: LiveKey;
}

export interface Directory {
  /** The enabled channels. */
  channels: LiveChannel[];
  byModel: Map<string, LiveChannel[]>;
  /** Every key ever stored, since a task outlives the removal of its key or channel. */
  byKeyId: Map<number, Account>;
}

/** The channels, decrypted and indexed for routing. */
export const channelDirectory = cached('channels', async (): Promise<Directory> => {
  const directory: Directory = { channels: [], byModel: new Map(), byKeyId: new Map() };
  for (const row of await db().channel.findMany({ include: { keys: { orderBy: { id: 'asc' } } } })) {
    const channel: LiveChannel = {
      id: row.id,
      name: row.name,
      type: channelTypeSchema.parse(row.type),
      baseUrl: row.baseUrl,
      apiVersion: channelConfigSchema.parse(row.config).apiVersion,
      proxyUrl: row.sealedProxy ? unseal(row.sealedProxy) : undefined,
      models: new Set(row.models),
      groups: new Set(row.groups),
      modelMapping: new Map(Object.entries(modelMappingSchema.parse(row.modelMapping))),
      priority: row.priority,
      weight: row.weight,
      costRatio: row.costRatio?.toFixed(),
      enabled: row.status === STATUS.enabled && !row.removedAt,
      keys: row.keys.map((key) => ({
        id: key.id,
        secret: unseal(key.sealedSecret),
        enabled: key.status === STATUS.enabled && !key.removedAt,
        restingUntilMs: key.restingUntil?.getTime() ?? 0,
      })),
    };
    for (const key of channel.keys) directory.byKeyId.set(key.id, { channel, key });
    if (!channel.enabled) continue;
    directory.channels.push(channel);
    for (const model of channel.models)
      directory.byModel.set(model, [...(directory.byModel.get(model) ?? []), channel]);
  }
  return directory;
});
