import Papa from 'papaparse';
import type { Currency } from '@/lib/pricing/money';
import { namesOtherCurrency } from '@/lib/pricing/text/currency-words';
import { unreadable } from '../entries';
import { type ColumnName, columnOf, PRICE_COLUMNS, type Units, unitsIn } from './headings';

const DELIMITERS = [',', ';', '\t', '|', '，', '；'];
const MAX_TITLE_LINES = 30;
const MAX_TITLE_LENGTH = 2000;
const MAX_NOTES = 30;
const TOTAL = /^((grand |sub)?totals?|sum|average|合计|总计|小计|平均)[:：]?$/i;

export interface TableRow {
  line: number;
  cells: Partial<Record<ColumnName, string>>;
  /** Set when the cells do not line up with the headings, so that none of them can be trusted. */
  problem?: string;
}

export interface Table {
  rows: TableRow[];
  units: Partial<Record<ColumnName, Units>>;
  titleCurrency?: Currency;
  /** For a column that names no unit: that of `input`, else the title's. */
  perTokens?: number;
  notes: string[];
}

function findHeader(lines: string[]) {
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const headings = Papa.parse<string[]>(line, { delimiter }).data[0] ?? [];
      const columns = headings.map(columnOf);
      if (columns.includes('model') && PRICE_COLUMNS.some((name) => columns.includes(name))) {
        return { index, delimiter, headings, columns };
      }
    }
  }
  throw unreadable('No header row was found. It needs a "model" column, and "input" and "output" or "price".');
}

/** Trims a cell, and undoes the ways of keeping a spreadsheet from reading it as a formula or a number. */
function cellText(cell: string): string {
  return cell
    .replace(/^\s*\u200b+|\u200b+\s*$/g, '')
    .trim()
    .replace(/^=?"(.*)"$|^'([=+\-@#'"].*|.+?(?='?$))'?$/s, '$1$2');
}

function records(text: string, delimiter: string, firstLine: number): { line: number; cells: string[] }[] {
  const found: { line: number; cells: string[] }[] = [];
  let line = firstLine;
  let offset = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      if (errors.length > 0) throw unreadable(`Line ${line} has a quote that is not closed.`);
      if (!data[0]?.trimStart().startsWith('#')) found.push({ line, cells: data.map(cellText) });
      line += text.slice(offset, meta.cursor).split('\n').length - 1;
      offset = meta.cursor;
    },
  });
  return found;
}

/** An unquoted `2,5` in a comma-separated row pushes the cells after it along, even if the last one is empty. */
function hasSplitNumber(cells: string[], delimiter: string): boolean {
  return (
    delimiter === ',' && cells.some((cell, index) => /^[$¥]?\d+$/.test(cell) && /^\d+$/.test(cells[index + 1] ?? ''))
  );
}

/** A second header row, such as `,USD/1K tokens,USD/1K tokens`. */
function isUnitsRow(cells: string[], columns: (ColumnName | undefined)[]): boolean {
  const prices = PRICE_COLUMNS.flatMap((name) => cells[columns.indexOf(name)] || []);
  const isUnit = (cell: string) => Object.values(unitsIn(cell)).some(Boolean) || namesOtherCurrency(cell);
  // A price has a digit before its unit, as in `$2.5/1M`.
  return prices.some(isUnit) && !prices.some((cell) => /\p{Nd}/u.test(cell.split(/\/|per|每/i)[0] ?? ''));
}

export function readTable(text: string): Table {
  const lines = text.split('\n');
  const { index, delimiter, headings, columns } = findHeader(lines);
  const repeated = columns.find((name, position) => name && columns.indexOf(name) !== position);
  if (repeated) throw unreadable(`Line ${index + 1} has two columns for ${repeated}.`);

  const width = headings.findLastIndex((heading) => heading.trim() !== '') + 1;
  const byColumn = <Value>(values: Value[]) =>
    Object.fromEntries(columns.flatMap((name, position) => (name ? [[name, values[position]]] : [])));
  const isHeader = (cells: string[]) => cells.join('\n') === headings.map(cellText).join('\n');
  const filled = records(lines.slice(index + 1).join('\n'), delimiter, index + 2)
    // Blank rows, the rule under a Markdown header, and a header repeated for a second page.
    .filter(({ cells }) => cells.some((cell) => /[^\s:-]/.test(cell)) && !isHeader(cells));
  const unitCells = isUnitsRow(filled[0]?.cells ?? [], columns) ? filled.shift()?.cells : undefined;
  const captions = headings.map((heading, position) => `${heading} ${unitCells?.[position] ?? ''}`);
  const title = lines.slice(0, index).join(' ').slice(0, MAX_TITLE_LENGTH);
  if (namesOtherCurrency([title, ...captions.filter((_, position) => columns[position])].join(' '))) {
    throw unreadable('The title or a heading names a currency other than USD or CNY.');
  }

  const rows = filled.map(({ line, cells }): TableRow => {
    const spills =
      cells.slice(width).some(Boolean) || (cells.length > headings.length && hasSplitNumber(cells, delimiter));
    const problem = 'The row has more cells than the header. Put a number with a decimal comma in quotes.';
    return { line, cells: byColumn(cells), problem: spills ? problem : undefined };
  });
  const totals = new Set(rows.filter(({ cells }) => !cells.type && TOTAL.test(cells.model ?? '')));
  const units: Table['units'] = byColumn(captions.map(unitsIn));
  const titleUnits = unitsIn(title);
  const ignored = headings.filter((heading, position) => !columns[position] && heading.trim() !== '');
  return {
    rows: rows.filter((row) => !totals.has(row)),
    units,
    titleCurrency: titleUnits.currency,
    perTokens: units.input?.perTokens ?? titleUnits.perTokens,
    notes: [
      ...ignored.map((heading) => `The column "${heading.slice(0, 100)}" was not read.`),
      ...[...totals].map(({ line }) => `Line ${line} is a total, and was not read.`),
    ].slice(0, MAX_NOTES),
  };
}
