import type { ApiError } from '@/lib/errors';
import type { Call } from '@/lib/http/call';
import { openAiErrorBody } from '@/lib/relay/endpoint';

/** How a client protocol words the gateway's own errors. */
export interface Protocol {
  errorBody(error: ApiError, call: Call): object;
  /** Frames an error body so that it can end a stream that has begun. */
  errorEvent(json: string): string;
}

const ANTHROPIC_ERROR_TYPES: Record<number, string> = {
  401: 'authentication_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
  429: 'rate_limit_error',
  504: 'timeout_error',
};

const GOOGLE_STATUSES: Record<number, string> = {
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  429: 'RESOURCE_EXHAUSTED',
  500: 'INTERNAL',
  504: 'DEADLINE_EXCEEDED',
};

const namedErrorEvent = (json: string) => `event: error\ndata: ${json}\n\n`;

export const OPENAI: Protocol = { errorBody: openAiErrorBody, errorEvent: (json) => `data: ${json}\n\n` };

/** Every event of the Responses API has a type. */
export const OPENAI_RESPONSES: Protocol = {
  errorBody: openAiErrorBody,
  errorEvent: (json) => namedErrorEvent(`{"type":"error",${json.slice(1)}`),
};

export const ANTHROPIC: Protocol = {
  errorBody({ status, message, code }, call) {
    const type = ANTHROPIC_ERROR_TYPES[status] ?? (status >= 500 ? 'api_error' : 'invalid_request_error');
    return { type: 'error', error: { type, message, code }, request_id: call.id };
  },
  errorEvent: namedErrorEvent,
};

export const GEMINI: Protocol = {
  errorBody({ status, message, code }) {
    const name = GOOGLE_STATUSES[status] ?? (status >= 500 ? 'UNAVAILABLE' : 'INVALID_ARGUMENT');
    const details = [{ '@type': 'type.googleapis.com/google.rpc.ErrorInfo', reason: code, domain: 'tollgate' }];
    return { error: { code: status, message, status: name, details } };
  },
  errorEvent: (json) => json,
};
