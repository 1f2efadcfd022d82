import { db } from '@/lib/db/client';
import { KLING_SERVICE_MODELS } from '@/lib/pricing/presets';
import { findTerms, type PriceTerms } from '@/lib/pricing/terms';
import { STATUS } from '@/lib/status';
import { priceBook } from './price-book';

/** The models that enabled channels serve, to one group or to any. */
export async function servedModels(group?: string): Promise<string[]> {
  const channels = await db().channel.findMany({
    where: { status: STATUS.enabled, removedAt: null, groups: group === undefined ? undefined : { has: group } },
    select: { type: true, models: true },
  });
  const models = channels.flatMap(({ type, models }) =>
    type === 'kling' ? [...models, ...Object.values(KLING_SERVICE_MODELS)] : models,
  );
  return [...new Set(models)].sort();
}

export async function usersByGroup(): Promise<{ group: string; users: number }[]> {
  const groups = await db().user.groupBy({ by: ['group'], _count: true, orderBy: { group: 'asc' } });
  return groups.map(({ group, _count }) => ({ group, users: _count }));
}

/** The terms of every model that a group can call now. */
export async function priceListFor(group: string): Promise<PriceTerms[]> {
  const [book, models] = await Promise.all([priceBook(), servedModels(group)]);
  const now = new Date();
  return models.flatMap((model) => findTerms(book, model, group, now) ?? []);
}
