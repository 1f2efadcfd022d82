import { z } from 'zod';
import { PROBLEMS } from './problems';

/** A JSON number stands for the decimal that it prints as, so 0.0375 is stored, charged and exported as 0.0375. */
export const priceSchema = z.number(PROBLEMS.number).min(0, PROBLEMS.negative).max(1e9, PROBLEMS.tooLarge);

/** Of a model, a group or a tool. */
export const nameSchema = z
  .string(PROBLEMS.name)
  .regex(/^(?!\s|__proto__$)[^\p{Cc}\p{Cs}]{1,200}(?<!\s)$/u, PROBLEMS.name);

export const cnyPerUsdSchema = z
  .number(PROBLEMS.number)
  .min(0.01, PROBLEMS.exchangeRate)
  .max(1000, PROBLEMS.exchangeRate);

/** Looks a name up without finding `constructor` and its kin. */
export function own<Value>(map: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return map && Object.hasOwn(map, name) ? map[name] : undefined;
}
