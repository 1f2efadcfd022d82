import { type Author, audit } from '@/lib/audit/audit';
import type { NewChannel } from '@/lib/channels/schemas';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { hintOf, seal } from '@/lib/secrets';

export function createChannel(author: Author, { keys, proxyUrl, ...fields }: NewChannel): Promise<{ id: number }> {
  return db().$transaction(async (tx) => {
    const channel = await tx.channel.create({
      data: {
        ...fields,
        groups: fields.groups?.length ? fields.groups : [DEFAULT_GROUP],
        sealedProxy: proxyUrl && seal(proxyUrl),
        keys: { create: [...new Set(keys)].map((key) => ({ sealedSecret: seal(key), hint: hintOf(key) })) },
      },
      select: { id: true },
    });
    await audit(tx, author, 'channel.create', channel.id, { ...fields, keys: keys.map(hintOf) });
    return channel;
  });
}
