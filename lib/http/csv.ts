import Papa from 'papaparse';
import type { Page } from '@/lib/http/schemas';

export type CsvCell = string | number | bigint | boolean | Date | null | undefined;

/** Cell readers by column name, in the file's order. */
export type CsvColumns<Row> = Record<string, (row: Row) => CsvCell>;

/** How many rows an export should read at a time. */
export const CSV_PAGE_ROWS = 2000;

/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF';

// Text that Excel would run as a formula, or round as a number of over 15 digits, gets a leading apostrophe.
const NEEDS_APOSTROPHE = /^(?!-\d+(\.\d+)?$)(\s*[=+\-@＝＋－＠]|[\t\r\n]|\d{16,}$)/;

function plain(cell: CsvCell) {
  // In UTC, and in the form that Excel reads as a date.
  return cell instanceof Date ? cell.toISOString().slice(0, 19).replace('T', ' ') : cell;
}

export function csvLines(rows: CsvCell[][]): string {
  if (rows.length === 0) return '';
  const cells = rows.map((row) => row.map(plain));
  return `${Papa.unparse(cells, { escapeFormulae: NEEDS_APOSTROPHE })}\r\n`;
}

/**
 * Streams a list as a download. A page is read only when the client has taken the one before, so memory stays
 * flat and no database connection waits on a slow client. A failure on the way breaks the download.
 */
export async function csvResponse<Row>(
  name: string,
  columns: CsvColumns<Row>,
  readPage: (cursor: string | undefined) => Promise<Page<Row>>,
): Promise<Response> {
  const readers = Object.values(columns);
  let page = await readPage(undefined);
  const pageText = () => csvLines(page.items.map((row) => readers.map((read) => read(row))));
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => stream.enqueue(Buffer.from(BYTE_ORDER_MARK + csvLines([Object.keys(columns)]) + pageText())),
    async pull(stream) {
      if (page.nextCursor === null) return stream.close();
      page = await readPage(page.nextCursor);
      stream.enqueue(Buffer.from(pageText()));
    },
  });
  return new Response(body, {
    headers: {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename="${name}-${new Date().toISOString().slice(0, 10)}.csv"`,
      'cache-control': 'no-store',
    },
  });
}
