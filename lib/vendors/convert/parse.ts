import { z } from 'zod';
import { ApiError } from '@/lib/errors';
import { MAX_DEPTH } from '@/lib/http/json-scan';
import { validate } from '@/lib/validate';

const MAX_NAMED = 5;
const MAX_NAME_LENGTH = 100;
/** A schema judges every value, and each fault that it notes takes far more memory than the value did. */
const MAX_CONVERTED_VALUES = 100_000;

export const jsonObject = z.custom<Record<string, unknown>>(isObject, 'Expected an object');

/** A field that is accepted and not sent on, because it does not change the answer. */
export const hint = z.unknown().optional();

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => isDeeperThan(depth - 1, item));
}

/** JSON inside a string has escaped the body's limit on depth, and would overflow the stack when it is written. */
export function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) && !isDeeperThan(MAX_DEPTH, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** SDKs write an unset field as null, so a null field asks for nothing, known or not. */
export function withoutNulls<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess(
    (value) => (isObject(value) ? Object.fromEntries(Object.entries(value).filter(([, v]) => v !== null)) : value),
    schema,
  );
}

export function fields<Shape extends z.ZodRawShape>(shape: Shape) {
  return withoutNulls(z.strictObject(shape));
}

/** Both protocols let a string stand for one text part. */
export function partList<Part extends z.ZodType>(part: Part) {
  return z.preprocess(
    (value) => (typeof value === 'string' ? [{ type: 'text', text: value }] : value),
    z.array(withoutNulls(part)),
  );
}

export function unsupported(path: string, reason: string): ApiError {
  return new ApiError('unsupported_option', `${path}: ${reason}`, { issues: [{ path, message: reason }] });
}

function countValues(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((count: number, item) => count + countValues(item), 1);
}

/** A converter's schema lists all that it handles, so an unknown field, type or value is refused by name. */
export function parseRequest<Schema extends z.ZodType>(
  schema: Schema,
  body: unknown,
  channel: string,
): z.output<Schema> {
  const reason = `cannot be converted for the ${channel} channel that serves this model`;
  if (countValues(body) > MAX_CONVERTED_VALUES) {
    throw new ApiError('unsupported_option', `A request of more than ${MAX_CONVERTED_VALUES} values ${reason}`);
  }
  const result = schema.safeParse(body, { reportInput: true });
  if (result.success) return result.data;
  const issues = result.error.issues
    .slice(0, MAX_NAMED)
    .flatMap(unknownsOf)
    .slice(0, MAX_NAMED)
    .map(({ path, value }) => ({ path, message: value ? `${value} ${reason}` : reason }));
  if (issues.length === 0) return validate(schema, body);
  throw new ApiError('unsupported_option', issues.map(({ path, message }) => `${path}: ${message}`).join('; '), {
    issues,
  });
}

function unknownsOf(issue: z.core.$ZodIssue): { path: string; value?: string }[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ path: [...issue.path, key.slice(0, MAX_NAME_LENGTH)].join('.') }));
  }
  if (issue.code !== 'invalid_value' && issue.code !== 'invalid_union') return [];
  const input: unknown = issue.input;
  const value = issue.code === 'invalid_union' && isObject(input) ? input[String(issue.path.at(-1))] : input;
  if (value === undefined) return [];
  return [{ path: issue.path.join('.'), value: JSON.stringify(value).slice(0, MAX_NAME_LENGTH) }];
}

export function parseVendor<Schema extends z.ZodType>(schema: Schema, payload: unknown): z.output<Schema> {
  const result = schema.safeParse(payload);
  if (result.success) return result.data;
  const where = result.error.issues[0]?.path.join('.') || 'its body';
  throw new ApiError('vendor_error', `The vendor's reply could not be converted: unexpected value in ${where}`, {
    cause: result.error,
  });
}
