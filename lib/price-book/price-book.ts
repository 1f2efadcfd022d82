import { cached } from '@/lib/db/cache';
import { db, type Transaction } from '@/lib/db/client';
import { EMPTY_BOOK, type PriceBook, priceBookSchema } from '@/lib/pricing/book';

/** A version's entries never change once it is committed, so this needs no transaction to be consistent. */
export async function bookAt(client: Transaction, version: number): Promise<PriceBook> {
  const entries = await client.priceEntry.findMany({
    where: { fromVersion: { lte: version }, OR: [{ untilVersion: null }, { untilVersion: { gt: version } }] },
    orderBy: { name: 'asc' },
  });
  const section = (wanted: keyof PriceBook) =>
    Object.fromEntries(entries.filter((entry) => entry.section === wanted).map(({ name, value }) => [name, value]));
  return priceBookSchema.parse({
    version,
    cnyPerUsd: section('cnyPerUsd')[''] ?? EMPTY_BOOK.cnyPerUsd,
    modelPrices: section('modelPrices'),
    modelCurrencies: section('modelCurrencies'),
    videoScales: section('videoScales'),
    groupRatios: section('groupRatios'),
    // Whole-number keys come out in numeric order.
    rules: Object.values(section('rules')),
  });
}

export async function latestBook(client: Transaction): Promise<PriceBook> {
  const { _max } = await client.priceVersion.aggregate({ _max: { version: true } });
  return bookAt(client, _max.version ?? 0);
}

/** The prices in force, from memory. */
export const priceBook = cached('prices', () => latestBook(db()));
