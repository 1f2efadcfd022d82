import { isRecord } from '@/lib/http/json';
import type { Currency } from '@/lib/pricing/money';
import { unreadable } from '../entries';
import { type JsonFile, readJsonFile } from '../json';
import { tidyName } from '../names';
import { type FileOptions, PRICE_MAPS } from '../options';

const OPTION_NAMES = [...PRICE_MAPS, 'GroupGroupRatio', 'billing_setting.billing_mode'] as const;
export type OptionName = (typeof OPTION_NAMES)[number];

export interface MapValue {
  value: unknown;
  /** Of the sign that it was written with. */
  currency?: Currency;
  line: () => number;
}

interface OptionMaps {
  maps: Map<OptionName, Map<string, MapValue>>;
  quotaPerUnit: unknown;
}

type Path = (string | number)[];

/** `model_ratio` in new-api's ratio feed is the option `ModelRatio`. */
const folded = (key: string) => key.replace(/[\s_]/g, '').toLowerCase();

/** An options dump is an object or a list of `{key, value}`, either of them perhaps inside an API envelope. */
function optionsIn(value: unknown, path: Path = []): { key: string; value: unknown; path: Path }[] {
  if (Array.isArray(value)) {
    return value.flatMap((row, index) =>
      isRecord(row)
        ? [{ key: String(row.key ?? row.Key), value: row.value ?? row.Value, path: [...path, index, 'value'] }]
        : [],
    );
  }
  if (!isRecord(value)) return [];
  if (typeof value.data === 'object' && value.data) return optionsIn(value.data, [...path, 'data']);
  return Object.entries(value).map(([key, item]) => ({ key, value: item, path: [...path, key] }));
}

function mapAt(file: JsonFile, path: Path, option: OptionName, given: unknown): Map<string, MapValue> {
  // The options table keeps each map as JSON text.
  const inner = typeof given === 'string' ? readJsonFile(given.trim() || '{}', {}, `${option}: `) : undefined;
  const value = inner ? inner.value : (given ?? {});
  if (!isRecord(value)) throw unreadable(`${option} must be a JSON object of names and numbers.`);
  const prefix = inner ? [] : path;
  const signs = new Map((inner ?? file).signs.map((sign) => [JSON.stringify(sign.path), sign.currency]));
  const map = new Map<string, MapValue>();
  for (const [key, item] of Object.entries(value)) {
    const name = tidyName(key);
    if (map.has(name)) throw unreadable(`${option} lists "${name.slice(0, 100)}" twice.`);
    const currency = signs.get(JSON.stringify([...prefix, key]));
    map.set(name, { value: item, currency, line: () => file.locate([...path, key]).line });
  }
  return map;
}

/** Picks the price maps out of a file. Its other options, which include secrets, are never looked at again. */
export function optionMapsIn(file: JsonFile, single: FileOptions['map']): OptionMaps {
  const options = optionsIn(file.value);
  const maps: OptionMaps['maps'] = new Map();
  for (const { key, value, path } of options) {
    const option = OPTION_NAMES.find((name) => folded(name) === folded(key));
    if (option && maps.has(option)) throw unreadable(`The file has ${option} twice.`);
    if (option) maps.set(option, mapAt(file, path, option, value));
  }
  if (maps.size > 0) return { maps, quotaPerUnit: options.find(({ key }) => folded(key) === 'quotaperunit')?.value };
  if (!isRecord(file.value) || options.length === 0) throw unreadable('The file holds no prices.');
  if (!single) throw unreadable('Say which map this is, such as ModelRatio or ModelPrice: they look alike.', 'map');
  return { maps: maps.set(single, mapAt(file, [], single, file.value)), quotaPerUnit: undefined };
}
