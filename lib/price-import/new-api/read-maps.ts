import type { PriceBook } from '@/lib/pricing/book';
import { own } from '@/lib/pricing/fields';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import { readNumber } from '@/lib/pricing/text/read-number';
import { listPricesOf } from '../catalogue';
import {
  type Entry,
  entryOrRefusal,
  type Imported,
  type Reading,
  RowProblem,
  textProblem,
  unreadable,
} from '../entries';
import { ruleInForce } from '../in-force';
import type { JsonFile } from '../json';
import { type FileOptions, PRICE_MAPS, type PriceMap } from '../options';
import { scaled } from '../scale';
import { type MapValue, type OptionName, optionMapsIn } from './option-maps';
import { type Ratios, ruleFromRatios } from './ratio-rule';

const MODEL_MAPS = PRICE_MAPS.filter((map) => map !== 'GroupRatio');
const RATIO_MAPS = MODEL_MAPS.filter((map) => map !== 'ModelPrice');
const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

function readQuotaPerUnit(given: unknown): number {
  const reading = readNumber(String(given ?? QUOTA_PER_USD));
  if (!reading.ok || reading.value === 0) throw unreadable('QuotaPerUnit must be a number above 0.');
  return reading.value;
}

/** Reads the maps of new-api or one-api. There a `ModelPrice` wins over ratios, and a ratio of 1 is a quota a token. */
export function readMaps(file: JsonFile, options: FileOptions, book: PriceBook): Reading {
  const { maps, quotaPerUnit } = optionMapsIn(file, options.map);
  const quotaPerUsd = readQuotaPerUnit(quotaPerUnit);
  const namesIn = (option: OptionName) => [...(maps.get(option)?.keys() ?? [])];
  /** The value being read, whose line a refusal gives. */
  let current: MapValue | undefined;

  function amount(map: PriceMap, name: string) {
    const found = maps.get(map)?.get(name);
    if (!found) return undefined;
    current = found;
    const text = typeof found.value === 'string' ? found.value : JSON.stringify(found.value);
    const decimalMark = typeof found.value === 'number' ? '.' : options.decimal && DECIMAL_MARKS[options.decimal];
    const reading = readNumber(text, { decimalMark });
    if (!reading.ok) throw textProblem(map, text, reading.problem);
    const currency = found.currency ?? reading.currency;
    if (currency && map !== 'ModelPrice') throw new RowProblem(`${map} is a ratio, and takes no currency sign.`);
    return { value: reading.value, currency };
  }

  function entry(name: string, read: () => Imported): Entry {
    current = undefined;
    const result = entryOrRefusal(name, undefined, read);
    return 'problem' in result ? { ...result, line: lineOf(current) } : result;
  }

  function modelPrice(model: string): Imported & { notes?: string[] } {
    if (maps.get('billing_setting.billing_mode')?.get(model)?.value === 'tiered_expr') {
      throw new RowProblem('The model is priced by an expression. Enter it as a billing rule.');
    }
    const price = amount('ModelPrice', model);
    if (price) return { section: 'modelPrices', value: { price: price.value, currency: price.currency ?? 'USD' } };
    const ratios: Ratios = Object.fromEntries(RATIO_MAPS.map((map) => [map, amount(map, model)?.value]));
    const existing = ruleInForce(book, model);
    if (own(book.videoScales, model) || existing?.kind === 'video_matrix') {
      throw new RowProblem('A video model is not priced by tokens.');
    }
    const input = ratios.ModelRatio === undefined ? undefined : scaled(ratios.ModelRatio, 1_000_000, quotaPerUsd);
    return {
      section: 'rules',
      ...ruleFromRatios({ model, ratios, input, existing, listPrices: () => listPricesOf(model) }),
    };
  }

  const models = new Set([...MODEL_MAPS, 'billing_setting.billing_mode' as const].flatMap(namesIn));
  const entries = [
    ...[...models].map((model) => entry(model, () => modelPrice(model))),
    ...namesIn('GroupRatio').map((group) =>
      entry(group, () => ({ section: 'groupRatios', value: amount('GroupRatio', group)?.value ?? 1 })),
    ),
    ...namesIn('GroupGroupRatio').map((name) => ({
      name,
      problem: 'GroupGroupRatio has no equivalent: a group has one ratio.',
    })),
  ];
  const notes =
    quotaPerUsd === QUOTA_PER_USD ? [] : [`Ratios were converted at the file's ${quotaPerUsd} quota to a dollar.`];
  return { format: 'new-api', entries, notes };
}

function lineOf(value: MapValue | undefined): number | undefined {
  return value?.line();
}
