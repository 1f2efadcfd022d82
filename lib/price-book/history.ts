import { z } from 'zod';
import type { Author } from '@/lib/audit/audit';
import { db, type Transaction } from '@/lib/db/client';
import type { PriceVersion } from '@/lib/db/generated/client';
import { ApiError } from '@/lib/errors';
import { pageOf, rowId } from '@/lib/http/schemas';
import { diffBooks, restoredBook } from '@/lib/pricing/diff';
import { bookAt } from './price-book';
import { type Revision, reviseBook, VERSION_SOURCES } from './revise';

const SUBJECTS_SHOWN = 4;

export const versionParams = z.object({ version: rowId });

function describe(row: PriceVersion) {
  return { ...row, source: z.enum(VERSION_SOURCES).parse(row.source) };
}

async function findVersion(client: Transaction, version: number): Promise<PriceVersion> {
  const row = await client.priceVersion.findUnique({ where: { version } });
  if (!row) throw new ApiError('not_found', `There is no price version ${version}`);
  return row;
}

/** Newest first, each with the first few models and groups that it changed. */
export async function listVersions(limit: number, before?: number) {
  const rows = await db().priceVersion.findMany({
    where: { version: { lt: before } },
    orderBy: { version: 'desc' },
    take: limit + 1,
  });
  const versions = rows.map((row) => row.version);
  const touched = await db().$queryRaw<{ version: number; subjects: string[] }[]>`
    SELECT version, array_agg(DISTINCT CASE section
      WHEN 'rules' THEN value ->> 'model' WHEN 'cnyPerUsd' THEN 'CNY/USD' ELSE name END) AS subjects
    FROM unnest(${versions}::integer[]) AS version
    JOIN price_entries ON from_version = version OR until_version = version
    GROUP BY version`;
  const items = rows.map((row) => {
    const subjects = touched.find(({ version }) => version === row.version)?.subjects ?? [];
    return { ...describe(row), subjects: subjects.slice(0, SUBJECTS_SHOWN), subjectCount: subjects.length };
  });
  return pageOf(items, limit, (last) => String(last.version));
}

export async function readVersion(version: number) {
  const row = await findVersion(db(), version);
  const [before, book] = await Promise.all([bookAt(db(), version - 1), bookAt(db(), version)]);
  return { ...describe(row), book, differences: diffBooks(before, book) };
}

/** Makes every price what it was at `version`, as a new version. */
export function restoreVersion(author: Author, version: number, baseVersion?: number): Promise<Revision> {
  return reviseBook(author, { source: 'restore', restoredFrom: version }, async (current, tx) => {
    await findVersion(tx, version);
    if (baseVersion !== undefined && baseVersion !== current.version) {
      throw new ApiError('stale_version', `Prices are now at version ${current.version}, not ${baseVersion}.`);
    }
    return restoredBook(current, await bookAt(tx, version));
  });
}
