import { type Author, audit } from '@/lib/audit/audit';
import { dropCaches } from '@/lib/db/cache';
import { db, type Transaction } from '@/lib/db/client';
import type { PriceBook } from '@/lib/pricing/book';
import { type Difference, diffBooks, subjectOf } from '@/lib/pricing/diff';
import { latestBook } from './price-book';

const MAX_NAMES_IN_AUDIT = 20;

export const VERSION_SOURCES = ['defaults', 'edit', 'import', 'restore'] as const;

interface VersionLabel {
  source: (typeof VERSION_SOURCES)[number];
  note?: string;
  restoredFrom?: number;
}

export interface Revision {
  book: PriceBook;
  /** Empty when the edit changed nothing, in which case no version was made. */
  differences: Difference[];
}

async function writeEntries(tx: Transaction, version: number, differences: Difference[]): Promise<void> {
  const rows = JSON.stringify(differences.map(({ section, name, after }) => ({ section, name, value: after })));
  await tx.$executeRaw`
    UPDATE price_entries entry SET until_version = ${version}
    FROM json_to_recordset(${rows}::text::json) AS changed (section text, name text)
    WHERE entry.until_version IS NULL AND entry.section = changed.section AND entry.name = changed.name`;
  await tx.$executeRaw`
    INSERT INTO price_entries (section, name, from_version, value)
    SELECT section, name, ${version}, value
    FROM json_to_recordset(${rows}::text::json) AS changed (section text, name text, value json)
    WHERE value IS NOT NULL`;
}

/** The only writer of prices. Saves take turns, so `edit` always sees the latest book; if it throws, nothing is saved. */
export async function reviseBook(
  author: Author,
  label: VersionLabel,
  edit: (current: PriceBook, tx: Transaction) => PriceBook | Promise<PriceBook>,
): Promise<Revision> {
  const revision = await db().$transaction(async (tx) => {
    // Readers are not blocked.
    await tx.$executeRaw`LOCK TABLE price_versions IN EXCLUSIVE MODE`;
    const current = await latestBook(tx);
    const edited = await edit(current, tx);
    const differences = diffBooks(current, edited);
    if (differences.length === 0) return { book: current, differences };

    const version = current.version + 1;
    await tx.priceVersion.create({ data: { version, actorId: author.id, actorName: author.username, ...label } });
    await writeEntries(tx, version, differences);
    await audit(tx, author, `prices.${label.source}`, version, {
      note: label.note,
      restoredFrom: label.restoredFrom,
      changeCount: differences.length,
      names: [...new Set(differences.map(subjectOf))].slice(0, MAX_NAMES_IN_AUDIT),
    });
    return { book: { ...edited, version }, differences };
  });
  dropCaches('prices');
  return revision;
}
