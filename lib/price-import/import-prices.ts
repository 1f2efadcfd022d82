import type { Author } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { isRecord } from '@/lib/http/json';
import { latestBook } from '@/lib/price-book/price-book';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import type { PriceBook } from '@/lib/pricing/book';
import { own } from '@/lib/pricing/fields';
import type { ServedModel } from './catalogue';
import type { Reading } from './entries';
import type { SaveOptions } from './options';
import { type PreviewRow, planImport } from './plan';

const MAX_ROWS = 10_000;
const MAX_ROWS_IN_ERROR = 5;

/** Disabled channels count too: an operator prices a model before switching it on. */
export async function channelModels(): Promise<ServedModel[]> {
  const channels = await db().channel.findMany({
    where: { removedAt: null },
    select: { models: true, modelMapping: true, baseUrl: true },
    orderBy: [{ priority: 'desc' }, { id: 'asc' }],
  });
  return channels.flatMap(({ models, modelMapping, baseUrl }) =>
    models.map((name) => {
      const mapped = isRecord(modelMapping) ? own(modelMapping, name) : undefined;
      return { name, vendorName: typeof mapped === 'string' ? mapped : name, baseUrl };
    }),
  );
}

function refusal(refused: PreviewRow[]): ApiError {
  const causes = refused
    .slice(0, MAX_ROWS_IN_ERROR)
    .map(({ line, name, problem }) => `${line ? `line ${line}, ` : ''}${name.slice(0, 100)}: ${problem}`);
  return new ApiError(
    'invalid_request',
    `Nothing was saved. Mend the refused rows (${refused.length}), or send skipRefused=true. ${causes.join('; ')}`,
  );
}

/** Previews a source against the latest prices and, if asked, saves its changes as one version. */
export async function importPrices(
  author: Author,
  read: (book: PriceBook) => Reading | Promise<Reading>,
  options: SaveOptions,
) {
  const book = await latestBook(db());
  const { format, entries, notes } = await read(book);
  if (entries.length > MAX_ROWS) throw new ApiError('invalid_request', `An import holds at most ${MAX_ROWS} prices.`);
  const { rows, changes } = planImport(entries, book, options.keepExisting);
  const having = (status: PreviewRow['status']) => rows.filter((row) => row.status === status);
  const counts = {
    added: having('added').length,
    changed: having('changed').length,
    unchanged: having('unchanged').length,
    kept: having('kept').length,
    refused: having('refused').length,
  };
  const preview = { applied: false, version: book.version, format, counts, notes, rows };
  if (!options.apply) return preview;

  if ((options.baseVersion ?? book.version) !== book.version) {
    throw new ApiError('stale_version', 'Prices changed after the preview. Look at it again before you import.');
  }
  if (counts.refused > 0 && !options.skipRefused) throw refusal(having('refused'));
  const saved = await savePriceChanges(author, changes, { source: 'import', note: format, baseVersion: book.version });
  return { ...preview, applied: true, version: saved.book.version };
}
