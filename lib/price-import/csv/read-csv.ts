import { isRecord } from '@/lib/http/json';
import type { PriceBook } from '@/lib/pricing/book';
import { canonicalJson } from '@/lib/pricing/diff';
import type { Currency } from '@/lib/pricing/money';
import { KIND_BY_MODEL_TYPE, type ModelType, modelTypeSchema, type RuleKind } from '@/lib/pricing/rule-config';
import { readJson } from '@/lib/pricing/text/read-json';
import { entryOrRefusal, type Imported, type Reading, RowProblem } from '../entries';
import { ruleInForce } from '../in-force';
import { tidyName, tokenTypeOf } from '../names';
import type { FileOptions } from '../options';
import { FIELDS_BY_KIND, MODEL_PRICE_TYPE } from './layout';
import { decimalMarkIn, isBlank, type PriceRow, readRow } from './row';
import { readTable, type TableRow } from './table';

type RowType = ModelType | typeof MODEL_PRICE_TYPE;

const TYPES: RowType[] = [...modelTypeSchema.options, MODEL_PRICE_TYPE];

export function readCsv(text: string, options: FileOptions, book: PriceBook): Reading {
  const table = readTable(text);
  const decimalMark = decimalMarkIn(table, options.decimal);
  const notes = new Set(table.notes);
  if (table.perTokens && table.perTokens !== 1_000_000) {
    notes.add(`Token prices were read as per ${table.perTokens} tokens, and are shown per million.`);
  }
  const rowsByModel = new Map<string, TableRow[]>();
  for (const row of table.rows) {
    const model = tidyName(row.cells.model ?? '');
    // Rows with no name have nothing to do with each other, and each is refused by its own line.
    const key = model || `\0${row.line}`;
    const rows = rowsByModel.get(key) ?? [];
    rows.push(row);
    rowsByModel.set(key, rows);
  }

  const entries = [...rowsByModel.values()].map((rows) => {
    const model = tidyName(rows[0]?.cells.model ?? '');
    let line = rows[0]?.line;
    const entry = entryOrRefusal(model, line, () => {
      if (!model) throw new RowProblem('The row has no model name.');
      const read = rows.map((row) => {
        line = row.line;
        return readRow(row, table, decimalMark);
      });
      const named =
        agreed(
          'currency',
          read.map((row) => row.currency),
        ) ?? options.currency;
      if (!named) notes.add('Prices that name no currency were read as USD.');
      const cell = (name: 'type' | 'more_config') =>
        agreed(
          name,
          rows.map(({ cells }) => (isBlank(cells[name]) ? undefined : cells[name])),
        );
      const type = typeOf(cell('type'), read, ruleInForce(book, model)?.modelType ?? tokenTypeOf(model));
      return priceOf(type, named ?? 'USD', distinctTiers(read), moreConfigOf(cell('more_config')));
    });
    return 'problem' in entry ? { ...entry, line } : entry;
  });
  return { format: 'csv', entries, notes: [...notes] };
}

/** The one value that a model's rows give, where later rows may leave it out. */
function agreed<Value>(column: string, values: (Value | undefined)[]): Value | undefined {
  const given = [...new Set(values)].filter((value) => value !== undefined);
  if (given.length > 1) throw new RowProblem(`The model's rows differ in ${column}.`);
  return given[0];
}

function typeOf(cell: string | undefined, rows: PriceRow[], usual: ModelType): RowType {
  if (cell === undefined) {
    const { price, input, output } = rows[0]?.prices ?? {};
    const kind = KIND_BY_MODEL_TYPE[usual];
    if (price !== undefined && input === undefined) return FIELDS_BY_KIND[kind].price ? usual : MODEL_PRICE_TYPE;
    return kind === 'token_flat' && !output ? usual : 'Chat';
  }
  const written = tidyName(cell)
    .replace(/[\s_-]/g, '')
    .toLowerCase();
  const type = TYPES.find((name) => name.toLowerCase() === written);
  if (!type) throw new RowProblem(`type: "${cell.slice(0, 40)}" is not one of ${TYPES.join(', ')}`);
  return type;
}

/** A row that is there twice is harmless. Two prices for the same tokens are not. */
function distinctTiers(rows: PriceRow[]): PriceRow[] {
  const distinct = [...new Map(rows.map((row) => [canonicalJson([row.fromTokens, row.prices]), row])).values()];
  if (new Set(distinct.map((row) => row.fromTokens)).size < distinct.length) {
    throw new RowProblem('The model is listed twice with different prices.');
  }
  return distinct.sort((a, b) => a.fromTokens - b.fromTokens);
}

function moreConfigOf(cell: string | undefined): Record<string, unknown> {
  if (cell === undefined) return {};
  const reading = readJson(cell);
  if (reading.ok && isRecord(reading.value) && reading.signs.length === 0) return reading.value;
  throw new RowProblem('more_config must be a JSON object of plain numbers.');
}

function fieldsOf(type: RowType, fieldByColumn: Record<string, string>, { prices }: PriceRow): Record<string, number> {
  // Sheets fill the columns that do not apply with 0.
  const stray = Object.entries(prices).find(([column, price]) => !fieldByColumn[column] && price !== 0);
  if (stray) throw new RowProblem(`${stray[0]} does not apply to the type ${type}.`);
  return Object.fromEntries(
    Object.entries(prices).flatMap(([column, price]) =>
      fieldByColumn[column] ? [[fieldByColumn[column], price]] : [],
    ),
  );
}

function tiersOf(rows: PriceRow[]): object[] {
  return rows.map((row, index) => {
    const missing = (['input', 'output'] as const).find((column) => row.prices[column] === undefined);
    if (missing) throw new RowProblem(`The ${missing} price is missing. Write 0 if it is free.`);
    const bounds = { min_tokens: row.fromTokens, max_tokens: rows[index + 1]?.fromTokens ?? 0 };
    return { ...bounds, ...fieldsOf('Chat', FIELDS_BY_KIND.token_tiered, row) };
  });
}

function priceOf(type: RowType, currency: Currency, rows: PriceRow[], more: Record<string, unknown>): Imported {
  const [first] = rows;
  const hasPrices = first !== undefined && Object.keys(first.prices).length > 0;
  if (!first || (!hasPrices && Object.keys(more).length === 0)) throw new RowProblem('The row has no price.');
  if (type !== 'Chat' && (rows.length > 1 || first.fromTokens > 0))
    throw new RowProblem('Only a Chat model has tiers.');
  if (type === MODEL_PRICE_TYPE) {
    const { price } = fieldsOf(type, { price: 'price' }, first);
    if (price === undefined) throw new RowProblem('The row has no price.');
    if (Object.keys(more).length > 0) throw new RowProblem(`more_config does not apply to the type ${type}.`);
    return { section: 'modelPrices', value: { price, currency } };
  }
  const kind: RuleKind = KIND_BY_MODEL_TYPE[type];
  const fromColumns =
    kind === 'token_tiered' ? hasPrices && { tiers: tiersOf(rows) } : fieldsOf(type, FIELDS_BY_KIND[kind], first);
  const twice = Object.keys(fromColumns).find((field) => field in more);
  if (twice) throw new RowProblem(`more_config repeats ${twice}, which the columns give.`);
  const noCells = kind === 'video_matrix' && !('matrix' in more) && { tiers: [] };
  return {
    section: 'rules',
    value: { modelType: type, currency, pricingConfig: { ...noCells, ...fromColumns, ...more } },
  };
}
