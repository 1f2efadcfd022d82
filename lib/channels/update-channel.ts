import { isDeepStrictEqual } from 'node:util';
import { type Author, audit } from '@/lib/audit/audit';
import { storeKeys } from '@/lib/channels/keys';
import { changeChannel } from '@/lib/channels/lock';
import { channelView } from '@/lib/channels/read-channels';
import type { ChannelPatch } from '@/lib/channels/schemas';
import { groupsOrDefault } from '@/lib/channels/types';
import { seal } from '@/lib/secrets';

function differences(before: Record<string, unknown>, after: Record<string, unknown>) {
  const changed = Object.keys(after).filter((name) => !isDeepStrictEqual(before[name], after[name]));
  return Object.fromEntries(changed.map((name) => [name, { from: before[name], to: after[name] }]));
}

/** Fields that are left out keep their values. */
export function updateChannel(author: Author, id: number, { keys, proxyUrl, groups, ...fields }: ChannelPatch) {
  return changeChannel(id, async (tx) => {
    const before = channelView(await tx.channel.findUniqueOrThrow({ where: { id } }));
    const data = { ...fields, groups: groups && groupsOrDefault(groups), sealedProxy: proxyUrl && seal(proxyUrl) };
    const after = channelView(await tx.channel.update({ where: { id }, data }));
    const detail = {
      // A new password leaves the proxy's visible part as it was.
      ...(proxyUrl && { proxy: { from: before.proxy, to: after.proxy } }),
      ...differences(before, after),
      ...(keys && { keys: await storeKeys(tx, id, () => keys) }),
    };
    if (Object.keys(detail).length > 0) await audit(tx, author, 'channel.update', id, detail);
  });
}

/** The row stays, for the log and for the open tasks that still need its keys. */
export function removeChannel(author: Author, id: number): Promise<void> {
  return changeChannel(id, async (tx) => {
    const { name } = await tx.channel.update({ where: { id }, data: { removedAt: new Date() } });
    await audit(tx, author, 'channel.remove', id, { name });
  });
}
