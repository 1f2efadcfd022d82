import { channelDirectory } from '@/lib/channels/directory';
import { ApiError } from '@/lib/errors';
import { isStreamed, type Reply } from '@/lib/http/call';
import { hold } from '@/lib/ledger/calls';
import { priceBook } from '@/lib/price-book/price-book';
import { priceCall } from '@/lib/pricing/price-call';
import { termsFor } from '@/lib/pricing/terms';
import { AttemptFailure, withoutSecret } from '@/lib/relay/attempt-failure';
import { Bill } from '@/lib/relay/bill';
import { type Caller, mayUseModel } from '@/lib/relay/caller';
import type { Estimate } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import { type Route, Router, type Target } from '@/lib/relay/routing';

const MAX_ATTEMPTS = 3;

export interface Plan extends Estimate, Route {
  streamed?: boolean;
  /**
   * Calls the vendor once. Throws `AttemptFailure` if nothing has reached the client. Otherwise it ends the bill,
   * either before it returns or, for a stream, before the last chunk.
   */
  attempt(target: Target, bill: Bill): Promise<Reply>;
}

export function assertModelAllowed(caller: Caller, model: string): void {
  if (!mayUseModel(caller, model)) throw new ApiError('model_not_allowed', `This key may not use ${model}.`);
}

/** The up-front price. Calls and quotes both come here, so they cannot disagree. */
export async function priceUpFront({ model, estimate }: Estimate, group: string, at: Date) {
  const terms = termsFor(await priceBook(), model, group, at);
  return { terms, receipt: priceCall(terms, estimate, 'estimated') };
}

/** The path of every paid call: price, hold, pick a channel, call the vendor, fail over. */
export async function billedCall(exchange: Exchange, plan: Plan): Promise<Reply> {
  const { call, caller } = exchange;
  exchange.model = plan.model;
  exchange.streamed = plan.streamed ?? false;
  assertModelAllowed(caller, plan.model);
  const { terms, receipt } = await priceUpFront(plan, caller.group, call.startedAt);

  const router = new Router(await channelDirectory(), plan, caller.group);
  let target = router.next();
  if (!target) throw router.refusal();

  const bill = new Bill(exchange, terms, plan.estimate);
  await hold(bill.ref, receipt.quota, plan.model, call.path);
  exchange.bill = bill;

  for (let attempts = 1; ; attempts++) {
    bill.beginAttempt(target);
    try {
      const reply = await plan.attempt(target, bill);
      if (isStreamed(reply.body)) exchange.firstByteMs = exchange.elapsedMs;
      return reply;
    } catch (failure) {
      if (!(failure instanceof AttemptFailure)) throw failure;
      await bill.failAttempt(failure);
      const { kind } = failure.verdict;
      if (kind === 'retryable') router.markDown(target.channel);
      const mayRetry = kind !== 'client_error' && kind !== 'outcome_unknown' && !call.clientLeft;
      const next: Target | undefined = mayRetry && attempts < MAX_ATTEMPTS ? router.next() : undefined;
      if (!next) return giveUp(failure, target, bill);
      target = next;
    }
  }
}

/** Relays the vendor's last answer, or throws an error of our own where that answer would mislead. */
async function giveUp({ verdict, message, details }: AttemptFailure, target: Target, bill: Bill): Promise<Reply> {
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
  await bill.waive({ outcome: 'failed', httpStatus: reply.status, errorCode: verdict.kind, error: message });
  const headers = { ...reply.headers };
  if (verdict.kind === 'rate_limited') headers['retry-after'] ??= String(Math.ceil((verdict.restMs ?? 1000) / 1000));
  return { status: reply.status, headers, body: withoutSecret(reply.body, secret) };
}
