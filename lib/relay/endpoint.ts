import type { z } from 'zod';
import type { ApiError } from '@/lib/errors';
import type { Call, Reply } from '@/lib/http/call';
import type { Usage } from '@/lib/pricing/usage';
import type { Exchange } from '@/lib/relay/exchange';

/** What is known of a request both when it is served and when it is only quoted. */
export interface PlanInput {
  call: Call;
  /** The decoded values of the path's `{name}` parts. */
  params: Record<string, string>;
  /** Undefined in an operator's quote, which may name anyone's video. */
  userId: number | undefined;
}

export interface Estimate {
  /** The name that the client sent, which is the name that is priced. */
  model: string;
  estimate: Usage;
}

/** One route of the client API. */
export interface Endpoint {
  method: 'GET' | 'POST' | 'DELETE';
  /** Such as `/v1/videos/{id}/remix`. A path with no `{}` wins over one with. */
  path: string;
  summary: string;
  /** For the OpenAPI document. The endpoint does its own parsing. */
  body?: z.ZodType;
  query?: z.ZodType;
  /** JSON alone by default. */
  bodyTypes?: ('application/json' | 'multipart/form-data')[];
  /** Our own refusals, in the shape of this endpoint's protocol. OpenAI's by default. */
  errorBody?(error: ApiError, call: Call): unknown;
  /** For a protocol that gives some refusals a status of its own. */
  errorStatus?(error: ApiError): number;
  /** A paid endpoint has this, and `handle` goes through the same function. It must change nothing. */
  plan?(input: PlanInput): Promise<Estimate>;
  handle(exchange: Exchange): Promise<Reply>;
}

const OPENAI_ERROR_TYPES: Record<number, string> = {
  401: 'authentication_error',
  403: 'permission_error',
  429: 'rate_limit_error',
};

export function openAiErrorBody({ message, status, code, issues }: ApiError) {
  const type = OPENAI_ERROR_TYPES[status] ?? (status >= 500 ? 'server_error' : 'invalid_request_error');
  return { error: { message, type, param: issues[0]?.path || null, code } };
}
