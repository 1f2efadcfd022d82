// The fields that routing and pricing read, in the forms that all three protocols share.
import { z } from 'zod';

/** Held when a request sets no limit of its own. */
const DEFAULT_OUTPUT_TOKENS = 4096;
const MAX_OUTPUT_TOKENS = 10_000_000;

export const modelName = z
  .string('Name a model')
  .min(1, 'Name a model')
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'Must be printable text');

/** Vendors take a count as a number or as digits in a string, and a form has only strings. */
export function wholeNumber(min: number, max: number) {
  const error = `Must be a whole number from ${min} to ${max}`;
  const digits = z.string().regex(/^\d{1,15}$/, error);
  return z
    .union([z.number().meta({ type: 'integer', minimum: min, maximum: max }), digits.transform(Number)], error)
    .refine((value) => Number.isInteger(value) && value >= min && value <= max, error)
    .nullish();
}

export const outputLimit = wholeNumber(1, MAX_OUTPUT_TOKENS);
/** Anthropic takes 0, to fill its cache without answering. */
export const outputLimitFromZero = wholeNumber(0, MAX_OUTPUT_TOKENS);
export const choiceCount = wholeNumber(1, 128);

/** Checks that a list is there without visiting its items, which are the vendor's to judge. */
export const someItems = z
  .unknown()
  .refine((value) => Array.isArray(value) && value.length > 0, 'Must be a list with at least one item')
  .meta({ type: 'array', minItems: 1 });

export const present = z.unknown().refine((value) => value !== undefined && value !== null, 'Required');
export const anything = z.unknown().optional();

/** The most that a request can generate. Where it spells its limit twice, the vendor may follow either. */
export function heldOutput(limits: (number | null | undefined)[], choices?: number | null): number {
  const given = limits.filter((limit) => typeof limit === 'number');
  return (given.length > 0 ? Math.max(...given) : DEFAULT_OUTPUT_TOKENS) * (choices ?? 1);
}
