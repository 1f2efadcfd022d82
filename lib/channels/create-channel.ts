import { type Author, audit } from '@/lib/audit/audit';
import { storeKeys } from '@/lib/channels/keys';
import type { NewChannel } from '@/lib/channels/schemas';
import { groupsOrDefault } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { seal } from '@/lib/secrets';

export function createChannel(author: Author, { keys, proxyUrl, ...fields }: NewChannel): Promise<{ id: number }> {
  return db().$transaction(async (tx) => {
    const channel = await tx.channel.create({
      data: { ...fields, groups: groupsOrDefault(fields.groups), sealedProxy: proxyUrl && seal(proxyUrl) },
      select: { id: true },
    });
    const { added } = await storeKeys(tx, channel.id, () => keys);
    await audit(tx, author, 'channel.create', channel.id, { ...fields, keys: added });
    return channel;
  });
}
