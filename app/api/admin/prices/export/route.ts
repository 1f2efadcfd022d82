import { z } from 'zod';
import { route } from '@/lib/http/route';
import { priceBook } from '@/lib/price-book/price-book';
import { writeBookFile } from '@/lib/price-import/book-file';
import { writeCsv } from '@/lib/price-import/csv/write-csv';

const FORMATS = {
  json: { write: writeBookFile, contentType: 'application/json' },
  csv: { write: writeCsv, contentType: 'text/csv; charset=utf-8' },
};

export const GET = route({
  access: 'admin',
  summary: 'Download the whole price book as JSON, or the prices in force as CSV',
  query: z.strictObject({ format: z.enum(['json', 'csv']).default('json') }),
  handle: async ({ query: { format } }) => {
    const book = await priceBook();
    return new Response(FORMATS[format].write(book), {
      headers: {
        'content-type': FORMATS[format].contentType,
        'content-disposition': `attachment; filename="prices-v${book.version}.${format}"`,
        'cache-control': 'no-store',
      },
    });
  },
});
