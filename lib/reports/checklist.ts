import { DEFAULT_GROUP } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { priceBook } from '@/lib/price-book/price-book';
import { findTerms } from '@/lib/pricing/terms';

/** Which steps from an empty install to its first paid call are done. */
export async function setupChecklist() {
  const select = { id: true };
  const [channels, book, funded, key, caller] = await Promise.all([
    db().channel.findMany({ where: { removedAt: null }, select: { models: true } }),
    priceBook(),
    db().user.findFirst({ where: { quota: { gt: 0 } }, select }),
    db().apiKey.findFirst({ where: { revokedAt: null }, select }),
    db().user.findFirst({ where: { requestCount: { gt: 0 } }, select }),
  ]);
  return {
    channel: channels.length > 0,
    price: channels.some(({ models }) => models.some((model) => findTerms(book, model, DEFAULT_GROUP, Date.now()))),
    balance: funded !== null,
    key: key !== null,
    call: caller !== null,
  };
}
