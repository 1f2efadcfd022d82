import { type Account, channelDirectory } from '@/lib/channels/directory';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import type { Exchange } from '@/lib/relay/exchange';
import { type Route, Router } from '@/lib/relay/routing';
import { isPreset } from '@/lib/relay/video/kling/presets';
import { type KlingRequest, notFound } from '@/lib/relay/video/kling/request';

/** Elements and voices work together only within one vendor account, so a user's new ones join their old ones. */
async function libraryKeyId({ userId, caller }: Exchange, model: string | undefined): Promise<number | undefined> {
  const directory = await channelDirectory();
  const latest = await db().vendorResource.findFirst({
    where: { userId, kind: { in: ['element', 'voice'] }, deletedAt: null },
    orderBy: { id: 'desc' },
  });
  const serves = ({ channel, key }: Account) =>
    channel.enabled && key.enabled && channel.groups.has(caller.group) && (!model || channel.models.has(model));
  const home = latest && directory.byKeyId.get(latest.channelKeyId);
  if (home && serves(home)) return home.key.id;
  return model ? new Router(directory, { model, channelTypes: ['kling'] }, caller.group).next()?.key.id : undefined;
}

export async function klingRoute(exchange: Exchange, request: KlingRequest): Promise<Route> {
  const { model, pinnedKeyId, namedModel } = request;
  for (const ref of request.strangers) if (!(await isPreset(ref, exchange.caller.group))) throw notFound(ref);
  const directory = await channelDirectory();
  const route: Route = { model, channelTypes: ['kling'], pinnedKeyId };
  const takesModel = 'model_name' in request.body;
  if (pinnedKeyId !== undefined) {
    if (takesModel && !directory.byKeyId.get(pinnedKeyId)?.channel.models.has(model)) {
      throw new ApiError('no_channel', `The channel that holds the ids in this request does not serve ${model}.`);
    }
    return route;
  }
  return takesModel ? route : { ...route, anyModel: true, pinnedKeyId: await libraryKeyId(exchange, namedModel) };
}
