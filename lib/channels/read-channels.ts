import type { z } from 'zod';
import { KEY_ORDER } from '@/lib/channels/keys';
import { noSuchChannel } from '@/lib/channels/lock';
import { channelConfigSchema, type channelQuery, modelMappingSchema } from '@/lib/channels/schemas';
import { channelTypeSchema } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import type { Channel } from '@/lib/db/generated/client';
import { pageOf } from '@/lib/http/schemas';
import { priceBook } from '@/lib/price-book/price-book';
import { findTerms } from '@/lib/pricing/terms';
import { recentChannelFigures } from '@/lib/reports/breakdown';
import { unseal } from '@/lib/secrets';
import { STATUS } from '@/lib/status';

/** What an operator may see. Fields are named one by one, so that no secret slips in. */
export function channelView(row: Channel) {
  const { id, name, baseUrl, models, groups, priority, weight, status, createdAt } = row;
  return {
    ...{ id, name, baseUrl, models, groups, priority, weight, status, createdAt },
    type: channelTypeSchema.parse(row.type),
    modelMapping: modelMappingSchema.parse(row.modelMapping),
    config: channelConfigSchema.parse(row.config),
    costRatio: row.costRatio?.toNumber() ?? null,
    /** Without its credentials. */
    proxy: row.sealedProxy ? new URL(unseal(row.sealedProxy)).origin : null,
  };
}

/** Oldest first. */
export async function listChannels({ q, type, status, cursor, limit }: z.infer<typeof channelQuery>) {
  const text = { contains: q?.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const;
  const OR = q ? [{ name: text }, { baseUrl: text }, { models: { has: q } }] : undefined;
  const rows = await db().channel.findMany({
    where: { id: { gt: cursor }, removedAt: null, type, status, OR },
    include: { keys: { where: { removedAt: null }, select: { status: true } } },
    orderBy: { id: 'asc' },
    take: limit + 1,
  });
  const recent = await recentChannelFigures();
  const items = rows.map((row) => ({
    ...channelView(row),
    lastDay: recent.get(row.id) ?? null,
    keyCount: row.keys.length,
    enabledKeyCount: row.keys.filter((key) => key.status === STATUS.enabled).length,
  }));
  return pageOf(items, limit, (last) => String(last.id));
}

export async function readChannel(id: number) {
  const select = { id: true, hint: true, status: true, disabledReason: true, disabledAt: true, restingUntil: true };
  const row = await db().channel.findUnique({
    where: { id, removedAt: null },
    include: { keys: { where: { removedAt: null }, select, orderBy: KEY_ORDER } },
  });
  if (!row) throw noSuchChannel();
  const [book, now] = [await priceBook(), new Date()];
  const isPriced = (model: string) => row.groups.every((group) => findTerms(book, model, group, now));
  return {
    ...channelView(row),
    lastDay: (await recentChannelFigures()).get(id) ?? null,
    keys: row.keys.map((key) => ({
      ...key,
      restingUntil: key.restingUntil && key.restingUntil > now ? key.restingUntil : null,
    })),
    /** Calls to these are refused until they have a price. */
    unpricedModels: row.models.filter((model) => !isPriced(model)),
  };
}
