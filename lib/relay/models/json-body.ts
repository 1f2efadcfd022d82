import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import type { JsonDocument } from '@/lib/http/json';
import { validate } from '@/lib/validate';

/** Both ways, so that the long s and the Kelvin sign become plain letters too. */
const caseless = (name: string) => name.toLowerCase().toUpperCase();

/** Refuses a checked field in another case, which some vendors would read although we did not. */
export function validateDocument<Schema extends z.ZodType>(schema: Schema, { value }: JsonDocument): z.output<Schema> {
  const shape = schema instanceof z.ZodObject ? schema.shape : {};
  const known = new Map(Object.keys(shape).map((name) => [caseless(name), name]));
  for (const name in value) {
    const meant = Object.hasOwn(shape, name) ? undefined : known.get(caseless(name));
    if (meant) throw invalidField(name, `Must be spelt ${meant}`);
  }
  return validate(schema, value);
}
