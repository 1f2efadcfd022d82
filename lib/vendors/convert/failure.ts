import { z } from 'zod';
import { isObject, parseObject } from './parse';

/** A vendor's error, free of its protocol. */
export interface Failure {
  status: number;
  message: string;
  code?: string;
}

export const CUT_SHORT: Failure = { status: 502, message: 'The vendor ended its stream before the reply was complete' };

const MAX_RAW_MESSAGE_LENGTH = 500;

/** Inside a stream there is no HTTP status, so it follows from the error's name. */
const STATUS_BY_NAME = new Map([
  ['invalid_request_error', 400],
  ['rate_limit_error', 429],
  ['rate_limit_exceeded', 429],
  ['overloaded_error', 503],
]);

const text = z.string().optional().catch(undefined);
const errorSchema = z.object({ message: text, type: text, status: text, code: z.unknown().optional() });

/** All three protocols put an error under `error`, in a plain body and in a stream's event alike. */
export function failureIn(payload: unknown): Failure | undefined {
  if (!isObject(payload) || !payload.error) return undefined;
  const error = errorSchema.safeParse(payload.error).data;
  if (!error) return { status: 502, message: String(payload.error) };
  const code = typeof error.code === 'string' ? error.code : (error.status ?? error.type);
  const status =
    typeof error.code === 'number'
      ? error.code
      : (STATUS_BY_NAME.get(code ?? '') ?? STATUS_BY_NAME.get(error.type ?? ''));
  return { status: status ?? 502, message: error.message ?? 'The vendor reported an error', code };
}

export function readFailure(status: number, body: string): Failure {
  // Gemini wraps the error of a streaming call in an array.
  const failure = failureIn(parseObject(body.trim().replace(/^\[(.*)\]$/s, '$1')));
  if (failure) return status >= 400 ? { ...failure, status } : failure;
  const message = body.trim().slice(0, MAX_RAW_MESSAGE_LENGTH) || `The vendor answered with status ${status}`;
  return { status: status >= 400 ? status : 502, message };
}
