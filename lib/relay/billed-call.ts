import { channelDirectory } from '@/lib/channels/directory';
import { ApiError } from '@/lib/errors';
import { isStreamed, type Reply } from '@/lib/http/call';
import { hold } from '@/lib/ledger/calls';
import { priceBook } from '@/lib/price-book/price-book';
import { priceCall } from '@/lib/pricing/price-call';
import { findTerms, termsFor } from '@/lib/pricing/terms';
import { AttemptLog } from '@/lib/relay/attempt-log';
import { Bill } from '@/lib/relay/bill';
import { type Caller, mayUseModel } from '@/lib/relay/caller';
import type { Estimate } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import { failOver } from '@/lib/relay/fail-over';
import { type Route, Router, type Target } from '@/lib/relay/routing';

interface Plan extends Estimate, Route {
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
  const book = await priceBook();
  const terms = termsFor(book, model, group, at);
  const termsOf = (other: string) => findTerms(book, other, group, at);
  return { terms, termsOf, receipt: priceCall(terms, estimate, 'estimated') };
}

/** The path of every paid call: price, hold, pick a channel, call the vendor, fail over. */
export async function billedCall(exchange: Exchange, plan: Plan): Promise<Reply> {
  const { call, caller } = exchange;
  exchange.model = plan.model;
  exchange.streamed = plan.streamed ?? false;
  assertModelAllowed(caller, plan.model);
  const { terms, termsOf, receipt } = await priceUpFront(plan, caller.group, call.startedAt);

  const router = new Router(await channelDirectory(), plan, caller.group);
  const target = router.next();
  if (!target) throw router.refusal();

  const bill = new Bill(exchange, terms, plan.estimate, termsOf);
  await hold(bill.ref, receipt.quota, plan.model, call.path);
  exchange.bill = bill;

  const { reply, failure } = await failOver(call, router, target, bill, (each) => plan.attempt(each, bill));
  if (failure) {
    await bill.waive({
      outcome: 'failed',
      httpStatus: reply.status,
      errorCode: failure.verdict.kind,
      error: failure.message,
    });
  } else if (isStreamed(reply.body)) exchange.firstByteMs = exchange.elapsedMs;
  return reply;
}

/** For a call that needs a vendor but has no price, such as a token count. */
export async function freeCall(exchange: Exchange, route: Route, attempt: (target: Target) => Promise<Reply>) {
  const { call, caller } = exchange;
  exchange.model = route.model;
  assertModelAllowed(caller, route.model);
  const router = new Router(await channelDirectory(), route, caller.group);
  const target = router.next();
  if (!target) throw router.refusal();
  const attempts = new AttemptLog(exchange);
  const { reply } = await failOver(call, router, target, attempts, attempt);
  attempts.stopClock();
  return reply;
}
