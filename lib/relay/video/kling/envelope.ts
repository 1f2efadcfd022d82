import type { ApiError, ErrorCode } from '@/lib/errors';
import type { Call, Reply } from '@/lib/http/call';
import { stringifyJson } from '@/lib/http/json';
import type { Endpoint } from '@/lib/relay/endpoint';

const CODE_BY_ERROR: Partial<Record<ErrorCode, number>> = {
  account_disabled: 1100,
  insufficient_user_quota: 1102,
  insufficient_key_quota: 1102,
  budget_exceeded: 1102,
  address_not_allowed: 1304,
};
const CODE_BY_STATUS: Record<number, number> = {
  401: 1002,
  403: 1103,
  404: 1203,
  405: 1202,
  429: 1302,
  503: 5001,
  504: 5002,
};

export function klingErrorBody({ code, status, message }: ApiError, call: Call) {
  return {
    code: CODE_BY_ERROR[code] ?? CODE_BY_STATUS[status] ?? (status < 500 ? 1201 : 5000),
    message,
    request_id: call.id,
  };
}

export function klingReply(data: unknown, call: Call): Reply {
  const body = stringifyJson({ code: 0, message: 'SUCCEED', request_id: call.id, data });
  return { status: 200, headers: { 'content-type': 'application/json' }, body };
}

/** `path` is the vendor's own, after `/v1`. */
export function klingEndpoint(endpoint: Endpoint): Endpoint {
  return { ...endpoint, path: `/kling/v1${endpoint.path}`, errorBody: klingErrorBody };
}
