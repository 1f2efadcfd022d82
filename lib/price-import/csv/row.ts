import { MILLION } from '@/lib/pricing/kinds/bill';
import type { Currency } from '@/lib/pricing/money';
import { namesOtherCurrency } from '@/lib/pricing/text/currency-words';
import { decimalMarkOf, type NumberHints, readNumber } from '@/lib/pricing/text/read-number';
import { RowProblem, textProblem } from '../entries';
import type { FileOptions } from '../options';
import { scaled } from '../scale';
import { PRICE_COLUMNS, unitsIn } from './headings';
import type { Table, TableRow } from './table';

const PLAIN_UNIT = /^[^\d千万]*(call|request|image|second|次|张|秒)$/i;
const BLANK = /^(|-+|[—–/]|n\/?a|null|none|无)$/i;

export interface PriceRow {
  /** Token prices are per million. */
  prices: Partial<Record<(typeof PRICE_COLUMNS)[number], number>>;
  fromTokens: number;
  /** Undefined if neither the row nor the file names one. */
  currency: Currency | undefined;
}

export function isBlank(cell: string | undefined): cell is undefined | '' {
  return BLANK.test(cell ?? '');
}

export function decimalMarkIn(table: Table, chosen: FileOptions['decimal']): NumberHints['decimalMark'] {
  if (chosen) return chosen === 'comma' ? ',' : '.';
  return decimalMarkOf(table.rows.flatMap(({ cells }) => PRICE_COLUMNS.map((name) => cells[name] ?? '')));
}

function readFromTokens(cell: string | undefined): number {
  if (isBlank(cell)) return 0;
  // A count is whole, so a mark before three digits can only group thousands.
  const reading = readNumber(cell.normalize('NFKC').replace(/[., '](?=\d{3}(\D|$))/g, ''));
  if (!reading.ok) throw textProblem('from_tokens', cell, reading.problem);
  return reading.value;
}

/** A unit that the column cannot have would make the price wrong by some factor. */
function checkUnit(column: string, unit: string | undefined, headingTokens: number | undefined): void {
  if (column === 'price' && headingTokens) throw new RowProblem('A price for tokens belongs under input or output.');
  if (isBlank(unit) || (column === 'price' ? PLAIN_UNIT.test(unit) : unitsIn(unit).perTokens)) return;
  throw new RowProblem(`unit: "${unit.slice(0, 40)}" does not fit the column ${column}`);
}

export function readRow({ cells, problem }: TableRow, table: Table, decimalMark: NumberHints['decimalMark']): PriceRow {
  if (problem) throw new RowProblem(problem);
  const rowUnits = unitsIn(cells.unit ?? '');
  const named = isBlank(cells.currency) ? undefined : unitsIn(cells.currency).currency;
  if (!isBlank(cells.currency) && (!named || namesOtherCurrency(cells.currency))) {
    throw textProblem('currency', cells.currency, 'unknownCurrency');
  }
  const currencies = new Set([named, rowUnits.currency]);
  const prices: PriceRow['prices'] = {};
  for (const name of PRICE_COLUMNS) {
    const cell = cells[name];
    if (isBlank(cell)) continue;
    const reading = readNumber(cell, { decimalMark });
    if (!reading.ok) throw textProblem(name, cell, reading.problem);
    const heading = table.units[name];
    currencies.add(reading.currency).add(heading?.currency);
    const perTokens = rowUnits.perTokens ?? heading?.perTokens ?? table.perTokens;
    checkUnit(name, cells.unit, heading?.perTokens);
    prices[name] =
      name === 'price' || !perTokens || perTokens === MILLION
        ? reading.value
        : scaled(reading.value, MILLION, perTokens);
  }
  currencies.delete(undefined);
  if (currencies.size > 1) throw new RowProblem('The row mixes USD and CNY.');
  return { prices, fromTokens: readFromTokens(cells.from_tokens), currency: [...currencies][0] ?? table.titleCurrency };
}
