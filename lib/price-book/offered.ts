import { db } from '@/lib/db/client';
import { KLING_SERVICE_MODELS } from '@/lib/pricing/presets';
import { withScalesShown } from '@/lib/pricing/rates';
import { findTerms, type PriceTerms } from '@/lib/pricing/terms';
import { STATUS } from '@/lib/status';
import { priceBook } from './price-book';

const SERVICE_MODELS: string[] = Object.values(KLING_SERVICE_MODELS);

/** The models that enabled channels serve, to one group or to any, and which of them make video. */
export async function offeredModels(group?: string): Promise<{ servedModels: string[]; videoModels: string[] }> {
  const channels = await db().channel.findMany({
    where: { status: STATUS.enabled, removedAt: null, groups: group === undefined ? undefined : { has: group } },
    select: { type: true, models: true },
  });
  const served = channels.flatMap(({ type, models }) => (type === 'kling' ? [...models, ...SERVICE_MODELS] : models));
  const video = channels.flatMap(({ type, models }) =>
    models.filter((model) => type === 'kling' || type === 'modelverse' || model.startsWith('sora')),
  );
  return {
    servedModels: [...new Set(served)].sort(),
    videoModels: [...new Set(video)].filter((model) => !SERVICE_MODELS.includes(model)),
  };
}

export async function servedModels(group?: string): Promise<string[]> {
  return (await offeredModels(group)).servedModels;
}

export async function usersByGroup(): Promise<{ group: string; users: number }[]> {
  const groups = await db().user.groupBy({ by: ['group'], _count: true, orderBy: { group: 'asc' } });
  return groups.map(({ group, _count }) => ({ group, users: _count }));
}

/** The terms of every model that a group can call now. */
export async function priceListFor(group: string): Promise<PriceTerms[]> {
  const [book, offered] = await Promise.all([priceBook(), offeredModels(group)]);
  const now = new Date();
  return offered.servedModels
    .flatMap((model) => findTerms(book, model, group, now) ?? [])
    .map((terms) => (offered.videoModels.includes(terms.model) ? withScalesShown(terms) : terms));
}
