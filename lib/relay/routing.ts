import { type Account, channelDirectory, type Directory, type LiveChannel } from '@/lib/channels/directory';
import type { ChannelType } from '@/lib/channels/types';
import { ApiError } from '@/lib/errors';

/** Where one attempt goes. */
export interface Target extends Account {
  /** The model's name at this vendor, after the channel's mapping. */
  vendorModel: string;
}

export interface Route {
  model: string;
  channelTypes: readonly ChannelType[];
  /** These win at equal priority: they speak the client's protocol, so nothing is converted. */
  preferredTypes?: readonly ChannelType[];
  /** Any channel of the right type and group serves it, whatever models that channel lists. */
  anyModel?: boolean;
  /** The call refers to something that only this vendor key can see. It goes there or nowhere. */
  pinnedKeyId?: number;
  /** The client chose the model afresh, so the pinned key's channel must offer it to the client's group. */
  pinNeedsModel?: boolean;
  /** Why this target cannot take the request, if it cannot. Channels of its type are then passed over. */
  objection?(target: Target): ApiError | undefined;
}

export function targetOf({ channel, key }: Account, model: string): Target {
  return { channel, key, vendorModel: channel.modelMapping.get(model) ?? model };
}

/** The account that made a task, even if it has since been disabled or removed. */
export async function accountOfKey(channelKeyId: number): Promise<Account | undefined> {
  return (await channelDirectory()).byKeyId.get(channelKeyId);
}

function channelsFor(directory: Directory, route: Route, group: string): LiveChannel[] {
  if (route.pinnedKeyId !== undefined) {
    const account = directory.byKeyId.get(route.pinnedKeyId);
    if (!account?.channel.enabled) return [];
    const { channel, key } = account;
    const isOffered = channel.models.has(route.model) && channel.groups.has(group);
    return isOffered || !route.pinNeedsModel ? [{ ...channel, keys: [key] }] : [];
  }
  const serving = route.anyModel ? directory.channels : (directory.byModel.get(route.model) ?? []);
  return serving.filter(({ type, groups }) => groups.has(group) && route.channelTypes.includes(type));
}

function byWeight(channels: LiveChannel[]): LiveChannel | undefined {
  let draw = Math.random() * channels.reduce((sum, { weight }) => sum + weight, 0);
  for (const channel of channels) {
    draw -= channel.weight;
    if (draw < 0) return channel;
  }
  // Only channels of weight 0 are left.
  return anyOf(channels);
}

function anyOf<T>(items: T[]): T | undefined {
  return items[Math.floor(Math.random() * items.length)];
}

function narrowed<T>(items: T[], isBetter: (item: T) => boolean): T[] {
  const better = items.filter(isBetter);
  return better.length > 0 ? better : items;
}

/** Hands out the keys that may serve one call, best first, each at most once. */
export class Router {
  private channels: LiveChannel[];
  private objection: ApiError | undefined;
  private readonly triedKeyIds: number[] = [];
  private readonly downChannelIds: number[] = [];

  constructor(
    directory: Directory,
    private readonly route: Route,
    private readonly group: string,
  ) {
    this.channels = channelsFor(directory, route, group);
  }

  next(): Target | undefined {
    const nowMs = Date.now();
    const readyKeys = ({ keys }: LiveChannel) =>
      keys.filter((key) => key.enabled && key.restingUntilMs <= nowMs && !this.triedKeyIds.includes(key.id));

    let channels = this.channels.filter((channel) => readyKeys(channel).length > 0);
    channels = narrowed(channels, ({ id }) => !this.downChannelIds.includes(id));
    const topPriority = Math.max(...channels.map(({ priority }) => priority));
    channels = channels.filter(({ priority }) => priority === topPriority);
    channels = narrowed(channels, ({ type }) => this.route.preferredTypes?.includes(type) ?? false);

    const channel = byWeight(channels);
    const key = channel && anyOf(readyKeys(channel));
    if (!channel || !key) return undefined;
    this.triedKeyIds.push(key.id);
    const target = targetOf({ channel, key }, this.route.model);
    const objection = this.route.objection?.(target);
    if (!objection) return target;
    this.objection = objection;
    this.channels = this.channels.filter(({ type }) => type !== channel.type);
    return this.next();
  }

  /** An outage hits all keys of a channel, so the few attempts left go to other channels first. */
  markDown(channel: LiveChannel): void {
    this.downChannelIds.push(channel.id);
  }

  /** Why `next` had nothing to give from the start. */
  refusal(): ApiError {
    const { model, pinnedKeyId } = this.route;
    const restEnds = this.channels.flatMap(({ keys }) =>
      keys.filter((key) => key.enabled).map((key) => key.restingUntilMs),
    );
    if (restEnds.length > 0) {
      const retryAfterSeconds = Math.max(1, Math.ceil((Math.min(...restEnds) - Date.now()) / 1000));
      return new ApiError('rate_limited', `The vendor of ${model} is limiting calls.`, { retryAfterSeconds });
    }
    if (this.objection) return this.objection;
    return new ApiError(
      'no_channel',
      pinnedKeyId === undefined
        ? `No enabled channel serves ${model} on this endpoint for the group ${this.group}.`
        : `The channel or vendor key that this request refers to is no longer available for ${model}.`,
    );
  }
}
