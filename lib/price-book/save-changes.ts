import type { Author } from '@/lib/audit/audit';
import type { Transaction } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import type { PriceBook } from '@/lib/pricing/book';
import { applyChanges, type PriceChanges } from '@/lib/pricing/changes';
import { diffBooks, subjectOf } from '@/lib/pricing/diff';
import { bookAt } from './price-book';
import { type Revision, reviseBook } from './revise';

interface SaveOptions {
  source?: 'edit' | 'import';
  note?: string;
  /** The version that the author was looking at. The save is refused if someone has since changed what it changes. */
  baseVersion?: number;
}

/** Ids are never reused, because receipts name them and a restore may bring a rule back. */
export async function firstFreeRuleId(tx: Transaction): Promise<number> {
  const [row] = await tx.$queryRaw<{ id: number | null }[]>`
    SELECT max(name::integer) AS id FROM price_entries WHERE section = 'rules'`;
  return (row?.id ?? 0) + 1;
}

function refuseOverwrite(base: PriceBook, current: PriceBook, next: PriceBook): void {
  const mine = new Set(diffBooks(current, next).map(({ section, name }) => `${section}/${name}`));
  const clash = diffBooks(base, current).find(({ section, name }) => mine.has(`${section}/${name}`));
  if (!clash) return;
  throw new ApiError(
    'stale_version',
    `${subjectOf(clash)} was changed after version ${base.version}. Look at version ${current.version} before you save.`,
  );
}

/** Saves any set of price, ratio, scale and rule changes as one version, all or nothing. */
export function savePriceChanges(author: Author, changes: PriceChanges, options: SaveOptions = {}): Promise<Revision> {
  const { source = 'edit', note, baseVersion } = options;
  return reviseBook(author, { source, note }, async (current, tx) => {
    const next = applyChanges(current, changes, new Date(), await firstFreeRuleId(tx));
    if (baseVersion !== undefined && baseVersion < current.version) {
      refuseOverwrite(await bookAt(tx, baseVersion), current, next);
    }
    return next;
  });
}
