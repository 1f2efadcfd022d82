import type { ChannelType } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { offeredModels, priceListFor } from '@/lib/price-book/offered';
import { isPriced } from '@/lib/pricing/is-priced';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { Usage } from '@/lib/pricing/usage';
import { STATUS } from '@/lib/status';
import type { TaskProvider } from '@/lib/tasks/model';
import { allowedDurations, mode } from '@/lib/vendors/kling/fields';

const SORA_SECONDS = [4, 8, 12, 16, 20];
const SORA_SIZES = ['1280x720', '720x1280', '1792x1024', '1024x1792', '1920x1080', '1080x1920'];
const CHAT_PRICE_KINDS = ['token_tiered', 'omni_multimodal', 'model_price'];

/** A video model, with the options that its price covers. */
export interface VideoModel {
  name: string;
  /** The protocol to call it in. */
  api: TaskProvider;
  seconds: number[];
  modes: string[];
  sizes: string[];
  hasSound: boolean;
}

function videoModel(terms: PriceTerms, api: TaskProvider): VideoModel {
  const name = terms.model;
  if (api === 'sora') {
    const sizes = SORA_SIZES.filter((size) => isPriced(terms, { action: 'create', size, seconds: 4, hasAudio: true }));
    return { name, api, seconds: SORA_SECONDS, modes: [], sizes, hasSound: false };
  }
  const sells = (options: Usage) => isPriced(terms, { action: 'text2video', seconds: 5, ...options });
  const modes = mode.options.filter((option) => (api === 'kling' || option !== '4k') && sells({ mode: option }));
  const hasSound = modes.some((option) => sells({ mode: option, hasAudio: true }));
  return { name, api, seconds: allowedDurations(name), modes, sizes: [], hasSound };
}

async function usableModels(group: string) {
  const [prices, { videoModels }, channels] = await Promise.all([
    priceListFor(group),
    offeredModels(group),
    db().channel.findMany({
      where: { status: STATUS.enabled, removedAt: null, groups: { has: group } },
      select: { type: true, models: true },
    }),
  ]);
  const servedBy = (model: string, ...types: ChannelType[]) =>
    channels.some(({ type, models }) => models.includes(model) && types.some((wanted) => wanted === type));
  const apiOf = (model: string) =>
    servedBy(model, 'modelverse') ? 'modelverse' : servedBy(model, 'kling') ? 'kling' : 'sora';
  const isVideo = ({ model, price }: PriceTerms) => videoModels.includes(model) || price.kind === 'video_matrix';
  return {
    chatModels: prices
      .filter((terms) => !isVideo(terms) && CHAT_PRICE_KINDS.includes(terms.price.kind))
      .map(({ model }) => model)
      .filter((model) => servedBy(model, 'openai', 'azure', 'anthropic', 'gemini')),
    videoModels: prices
      .filter(isVideo)
      .map((terms) => videoModel(terms, apiOf(terms.model)))
      .filter(({ modes, sizes }) => modes.length + sizes.length > 0),
  };
}

/** The keys that a user can call with, and the models that their group can call. */
export async function playgroundChoices({ id: userId, group }: { id: number; group: string }) {
  const [keys, models] = await Promise.all([
    db().apiKey.findMany({
      where: {
        userId,
        status: STATUS.enabled,
        revokedAt: null,
        OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
      },
      select: { id: true, name: true, hint: true, allowedModels: true },
      orderBy: { id: 'asc' },
    }),
    usableModels(group),
  ]);
  return { keys, ...models };
}
