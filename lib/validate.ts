import type { z } from 'zod';
import { ApiError, type FieldIssue } from '@/lib/errors';

const MAX_ISSUES = 20;
const MAX_ISSUES_IN_MESSAGE = 3;

export function fieldIssues(error: z.ZodError): FieldIssue[] {
  return error.issues
    .slice(0, MAX_ISSUES)
    .flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys
            .slice(0, MAX_ISSUES)
            .map((key) => ({ path: [...issue.path, key.slice(0, 100)].join('.'), message: 'Unknown field' }))
        : [{ path: issue.path.join('.'), message: issue.message }],
    );
}

/** Parses input from a caller, or refuses it with a 400 that names the fields. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const issues = fieldIssues(result.error);
  const summary = issues
    .slice(0, MAX_ISSUES_IN_MESSAGE)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  throw new ApiError('invalid_request', summary.join('; '), { issues });
}
