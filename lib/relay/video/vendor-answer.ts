import type { Account } from '@/lib/channels/directory';
import { stringifyJson } from '@/lib/http/json';
import { AttemptFailure, withoutSecret } from '@/lib/relay/attempt-failure';
import { type Answer, adapterOf, describeRefusal, type TaskRequest } from '@/lib/tasks/vendor';
import { vendorErrorMessage } from '@/lib/vendors/refusal';
import { retryAfterMs } from '@/lib/vendors/retry-after';

/** Uploads of 10 MB images go through it. */
export const SUBMIT_TIMEOUT_MS = 120_000;

export function postJson(path: string, body: unknown): TaskRequest {
  return { method: 'POST', path, headers: { 'content-type': 'application/json' }, body: stringifyJson(body) };
}

/** A vendor's refusal as routing needs it. `reword` is for a client that speaks another protocol than the vendor. */
export function failureOf(
  account: Account,
  answer: Answer,
  reword?: (message: string, status: number) => unknown,
): AttemptFailure {
  const given = adapterOf(account).verdict(answer.status, answer.body);
  const verdict = given.kind === 'rate_limited' ? { ...given, restMs: retryAfterMs(answer.headers) } : given;
  const message = describeRefusal(answer);
  if (answer.body === undefined || answer.ok) return new AttemptFailure(verdict, message, { status: answer.status });
  // Some vendors refuse inside a 200.
  const status = answer.status >= 400 ? answer.status : verdict.kind === 'client_error' ? 400 : 502;
  const body = stringifyJson(reword ? reword(vendorErrorMessage(answer.body), status) : answer.body);
  const reply = { status, headers: { 'content-type': 'application/json' }, body: withoutSecret(body, answer.secret) };
  return new AttemptFailure(verdict, message, { reply });
}
