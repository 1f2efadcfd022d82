// What an error from OpenAI, Anthropic, Gemini or a compatible vendor means. Compatible vendors mix the three error
// shapes, so one reader serves all. A key is disabled only on a status, a code or a whole known sentence, because
// vendors quote the client's input in their messages and a client must not be able to disable a key.
import { countOf, type Fields, fieldsOf, isFields, listOf, textOf } from './fields';
import { retryAfterMs, type VendorHeaders } from './retry-after';
import type { Verdict } from './verdict';

const OUT_OF_FUNDS_CODES = new Set([
  'insufficient_quota',
  'billing_error',
  'billing_hard_limit_reached',
  'billing_not_active',
  'exceeded_current_quota_error',
  'Arrearage',
  'BILLING_DISABLED',
]);
const REVOKED_CODES = new Set([
  'invalid_api_key',
  'account_deactivated',
  'API_KEY_INVALID',
  'API_KEY_EXPIRED',
  'CONSUMER_SUSPENDED',
  'SERVICE_DISABLED',
]);
/** A vendor that is itself a gateway could not hold enough for this call. A smaller call may still pass. */
const HOLD_REFUSED_CODES = new Set([
  'insufficient_user_quota',
  'insufficient_key_quota',
  'budget_exceeded',
  'pre_consume_token_quota_failed',
]);
const MODEL_MISSING_CODES = new Set(['model_not_found', 'DeploymentNotFound']);

const OUT_OF_FUNDS_SENTENCE =
  /^(Your credit balance is too low to access|You have reached your specified.* usage limits)/;
const REVOKED_SENTENCE = /^(This organization has been disabled|Your API key was reported as leaked)/;
/** How Anthropic refuses a field, which it names first. */
const QUOTES_A_FIELD = /: (Extra inputs|Input should|Field required)/;
/** The key is good, but not for this endpoint or for a request this large. */
const KEY_UNFIT_FOR_REQUEST = /^Request too large|requires more credits, or fewer max_tokens|Missing scopes/;
const ANOTHERS_RESOURCE = /permission to access the File|CachedContent not found/;

const STATUS_BY_CODE = new Map([
  ['invalid_request_error', 400],
  ['invalid_prompt', 400],
  ['context_length_exceeded', 400],
  ['content_filter', 400],
  ['authentication_error', 401],
  ['permission_error', 403],
  ['not_found_error', 404],
  ['request_too_large', 413],
  ['rate_limit_error', 429],
  ['rate_limit_exceeded', 429],
  ['insufficient_quota', 429],
  ['overloaded_error', 529],
]);

/** The error object of a body or event: nested, flat, in a failed response or in a one-element array. */
function errorOf(body: unknown): Fields {
  const top = fieldsOf(Array.isArray(body) ? body[0] : body);
  const error = top.error ?? fieldsOf(top.response).error ?? fieldsOf(listOf(top.choices)[0]).error;
  if (typeof error === 'string') return { message: error };
  return isFields(error) ? error : top;
}

function codesOf(error: Fields): string[] {
  return [error.code, error.type, ...listOf(error.details).map((detail) => fieldsOf(detail).reason)].map(textOf);
}

export function isRefusedHold(body: unknown): boolean {
  return codesOf(errorOf(body)).some((code) => HOLD_REFUSED_CODES.has(code));
}

export function vendorErrorMessage(body: unknown): string {
  return textOf(errorOf(body).message);
}

/** The status that an error would have had, when it came inside a 200. */
export function impliedStatus(body: unknown): number {
  const error = errorOf(body);
  const stated = countOf(error.status_code) || countOf(error.code);
  if (stated >= 400 && stated <= 599) return stated;
  return STATUS_BY_CODE.get(textOf(error.code)) ?? STATUS_BY_CODE.get(textOf(error.type)) ?? 502;
}

/** `body` is the parsed reply, or `undefined` if it was not JSON. */
export function modelVerdict(status: number, body: unknown, headers: VendorHeaders = {}): Verdict {
  const error = errorOf(body);
  const details = listOf(error.details).map(fieldsOf);
  const hasCode = (known: Set<string>) => codesOf(error).some((code) => known.has(code));
  const message = textOf(error.message).slice(0, 1000);
  const says = (sentence: RegExp) => sentence.test(message) && !QUOTES_A_FIELD.test(textOf(error.message));

  if (status > 400 && KEY_UNFIT_FOR_REQUEST.test(message)) return { kind: 'retryable' };
  if (status === 402 || hasCode(OUT_OF_FUNDS_CODES) || says(OUT_OF_FUNDS_SENTENCE)) return { kind: 'out_of_funds' };
  if (status === 401 || hasCode(REVOKED_CODES) || says(REVOKED_SENTENCE)) return { kind: 'key_revoked' };
  if (status === 429) {
    const restMs = retryAfterMs(headers) ?? retryDelayMs(details);
    return restMs === undefined ? { kind: 'rate_limited' } : { kind: 'rate_limited', restMs };
  }
  if (status === 403) {
    const moderated = 'flagged_input' in fieldsOf(error.metadata);
    return { kind: moderated || ANOTHERS_RESOURCE.test(message) ? 'client_error' : 'retryable' };
  }
  // A wrong base URL or a model that this account lacks is the channel's fault.
  const channelAtFault = hasCode(MODEL_MISSING_CODES) || (status === 404 && (!message || /^models?[:/]/.test(message)));
  const transient = status < 400 || status >= 500 || status === 408 || status === 409;
  return { kind: channelAtFault || transient ? 'retryable' : 'client_error' };
}

/** Gemini gives its wait in the body, as `"48s"`. */
function retryDelayMs(details: readonly Fields[]): number | undefined {
  const seconds = Number.parseFloat(textOf(details.find(({ retryDelay }) => retryDelay)?.retryDelay));
  return seconds >= 0 ? Math.ceil(seconds * 1000) : undefined;
}
