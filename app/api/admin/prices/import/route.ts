import { readWebBody } from '@/lib/http/body';
import { route } from '@/lib/http/route';
import { importPrices } from '@/lib/price-import/import-prices';
import { fileImportQuery, MAX_FILE_BYTES } from '@/lib/price-import/options';
import { readPriceFile } from '@/lib/price-import/read-file';

export const POST = route({
  access: 'admin',
  summary: 'Preview or import a price file: a CSV, new-api or one-api maps, or an export',
  query: fileImportQuery,
  fileTypes: ['text/csv', 'application/json'],
  handle: async ({ actor, query, request }) => {
    const file = await readWebBody(request, MAX_FILE_BYTES);
    return importPrices(actor, (book) => readPriceFile(file, query, book), query);
  },
});
