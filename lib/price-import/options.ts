import { z } from 'zod';
import { CURRENCIES } from '@/lib/pricing/money';

/** The maps of new-api and one-api that can be imported, by their option names there. */
export const PRICE_MAPS = [
  'ModelPrice',
  'ModelRatio',
  'CompletionRatio',
  'CacheRatio',
  'CreateCacheRatio',
  'ImageRatio',
  'AudioRatio',
  'AudioCompletionRatio',
  'GroupRatio',
] as const;
export type PriceMap = (typeof PRICE_MAPS)[number];

export const ENCODINGS = ['utf-8', 'gbk', 'big5', 'shift_jis', 'euc-kr', 'windows-1252', 'windows-1251'] as const;

/** Many times the largest price list, and small enough to read without stalling calls. */
export const MAX_FILE_BYTES = 2 * 1024 * 1024;

/** In the order of a preview. */
export const ROW_STATUSES = ['refused', 'changed', 'added', 'kept', 'unchanged'] as const;
export type RowStatus = (typeof ROW_STATUSES)[number];

const flag = (description: string) => z.stringbool().default(false).describe(description);

const saveOptions = {
  apply: flag('Save the changes. Without it, this is a preview.'),
  skipRefused: flag('Save the other rows even though some are refused.'),
  keepExisting: flag('Only add what has no price yet.'),
  baseVersion: z.coerce.number().int().optional().describe("The preview's version. 409 if prices changed since."),
};

export const fileImportQuery = z.strictObject({
  map: z.enum(PRICE_MAPS).optional().describe('Which map the file is, if it is a single one.'),
  currency: z.enum(CURRENCIES).optional().describe('For CSV prices that name none. The default is USD.'),
  decimal: z
    .enum(['point', 'comma'])
    .optional()
    .describe('The decimal mark, where a number such as 1,250 leaves it open.'),
  encoding: z.enum(ENCODINGS).optional().describe('For a file that is not UTF-8, UTF-16 or GBK.'),
  ...saveOptions,
});

export const catalogueImportQuery = z.strictObject({
  provider: z
    .string()
    .max(100)
    .optional()
    .describe("All of this provider's models, instead of those that channels serve."),
  ...saveOptions,
});

export type SaveOptions = z.output<z.ZodObject<typeof saveOptions>>;
export type FileOptions = Omit<z.output<typeof fileImportQuery>, keyof SaveOptions>;
