import { ApiError } from '@/lib/errors';
import type { Call, Reply } from '@/lib/http/call';
import { AttemptFailure, withoutSecret } from '@/lib/relay/attempt-failure';
import type { AttemptLog } from '@/lib/relay/attempt-log';
import type { Router, Target } from '@/lib/relay/routing';

const MAX_ATTEMPTS = 3;

/** Tries targets until one answers. With `failure`, the reply is the last vendor's refusal. */
export async function failOver(
  call: Call,
  router: Router,
  first: Target,
  log: AttemptLog,
  attempt: (target: Target) => Promise<Reply>,
): Promise<{ reply: Reply; failure?: AttemptFailure }> {
  for (let attempts = 1, target = first; ; attempts++) {
    log.beginAttempt(target);
    try {
      return { reply: await attempt(target) };
    } catch (failure) {
      if (!(failure instanceof AttemptFailure)) throw failure;
      await log.failAttempt(failure);
      const { kind } = failure.verdict;
      if (kind === 'retryable') router.markDown(target.channel);
      const mayRetry = kind !== 'client_error' && kind !== 'outcome_unknown' && !call.clientLeft;
      const next = mayRetry && attempts < MAX_ATTEMPTS ? router.next() : undefined;
      if (!next) return { reply: lastAnswer(failure, target), failure };
      target = next;
    }
  }
}

/** Relays the vendor's last answer, or throws an error of our own where that answer would mislead. */
function lastAnswer({ verdict, message, details }: AttemptFailure, target: Target): Reply {
  const { reply, timedOut } = details;
  const { secret } = target.key;
  if (verdict.kind === 'key_revoked' || verdict.kind === 'out_of_funds' || reply?.status === 401) {
    throw new ApiError('vendor_error', "The vendor refused the gateway's account. Your own key is fine.");
  }
  if (verdict.kind === 'outcome_unknown') {
    const advice = 'The vendor may have accepted this request, so it was not sent again.';
    throw new ApiError(timedOut ? 'vendor_timeout' : 'vendor_error', advice);
  }
  // A network error's text names the vendor's address, which customers must not see.
  if (!reply || reply.status < 400) {
    if (timedOut) throw new ApiError('vendor_timeout', 'The vendor did not answer in time.');
    const answered = reply !== undefined || details.status !== undefined;
    throw new ApiError('vendor_error', answered ? withoutSecret(message, secret) : 'The vendor could not be reached.');
  }
  const headers = { ...reply.headers };
  if (verdict.kind === 'rate_limited') headers['retry-after'] ??= String(Math.ceil((verdict.restMs ?? 1000) / 1000));
  return { status: reply.status, headers, body: withoutSecret(reply.body, secret) };
}
