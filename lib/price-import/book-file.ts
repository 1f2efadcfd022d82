import { z } from 'zod';
import { isRecord } from '@/lib/http/json';
import type { PriceBook } from '@/lib/pricing/book';
import { own } from '@/lib/pricing/fields';
import { CURRENCIES } from '@/lib/pricing/money';
import { PROBLEMS } from '@/lib/pricing/problems';
import { ruleInputSchema } from '@/lib/pricing/rule-input';
import { validate } from '@/lib/validate';
import { type Entry, type Reading, unreadable } from './entries';
import type { JsonFile } from './json';

const FORMAT = 'tollgate-prices';
const FORMAT_VERSION = 1;

const mapOf = <Value extends z.ZodType>(value: Value) => z.record(z.string(), value).default({});

/** Other tools write a space for the `T`, or an offset with no colon. A time with no zone stays refused. */
const time = z
  .string()
  .transform((text) => text.replace(' ', 'T').replace(/([+-]\d\d)(\d\d)$/, '$1:$2'))
  .pipe(z.iso.datetime({ offset: true, error: PROBLEMS.time }));

const fileSchema = z.strictObject({
  format: z.literal(FORMAT),
  formatVersion: z.literal(FORMAT_VERSION, 'This Tollgate reads only format version 1'),
  cnyPerUsd: z.number().optional(),
  groupRatios: mapOf(z.number()),
  modelPrices: mapOf(z.number()),
  modelCurrencies: mapOf(z.enum(CURRENCIES)),
  videoScales: mapOf(z.unknown()),
  rules: z
    .array(
      ruleInputSchema.pick({ model: true, modelType: true, status: true }).extend({
        currency: z.enum(CURRENCIES),
        effectiveTime: time.optional(),
        expireTime: time.nullish(),
        pricingConfig: z.record(z.string(), z.unknown()),
      }),
    )
    .default([]),
});

/** The whole price book, without the ids and versions that belong to one installation. */
export function writeBookFile({ version: _version, rules, ...maps }: PriceBook): string {
  // A rule that was ended before it began never priced anything, and could not be entered again.
  const began = rules.filter(
    (rule) => !rule.expireTime || Date.parse(rule.expireTime) > Date.parse(rule.effectiveTime),
  );
  const portable = began.map(({ model, modelType, currency, effectiveTime, expireTime, status, pricingConfig }) => ({
    model,
    modelType,
    currency,
    effectiveTime,
    expireTime,
    status,
    pricingConfig,
  }));
  return `${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...maps, rules: portable }, null, 2)}\n`;
}

export function isBookFile({ value }: JsonFile): boolean {
  return isRecord(value) && 'formatVersion' in value;
}

export function readBookFile({ value, signs, locate }: JsonFile): Reading {
  const file = validate(fileSchema, value);
  const currencyOf = (model: string) => own(file.modelCurrencies, model) ?? 'USD';
  for (const { path, currency } of signs) {
    const [section, key] = path;
    const declared =
      section === 'rules' ? file.rules[Number(key)]?.currency : section === 'modelPrices' && currencyOf(String(key));
    if (currency !== declared)
      throw unreadable(`Line ${locate(path).line} has the sign of another currency than its price.`);
  }
  const entries: Entry[] = [
    ...(file.cnyPerUsd === undefined
      ? []
      : [{ section: 'cnyPerUsd' as const, name: 'CNY/USD', value: file.cnyPerUsd }]),
    ...Object.entries(file.groupRatios).map(([name, ratio]): Entry => ({ section: 'groupRatios', name, value: ratio })),
    ...Object.entries(file.modelPrices).map(
      ([name, price]): Entry => ({ section: 'modelPrices', name, value: { price, currency: currencyOf(name) } }),
    ),
    ...Object.entries(file.videoScales).map(([name, rows]): Entry => ({ section: 'videoScales', name, value: rows })),
    ...file.rules.map(({ model, ...rule }): Entry => ({ section: 'rules', name: model, value: rule })),
  ];
  return { format: 'tollgate', entries, notes: [] };
}
