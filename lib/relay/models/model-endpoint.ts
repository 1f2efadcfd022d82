import { ApiError } from '@/lib/errors';
import type { Reply } from '@/lib/http/call';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Bill } from '@/lib/relay/bill';
import { billedCall } from '@/lib/relay/billed-call';
import type { Endpoint, Estimate, PlanInput } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import type { Route, Target } from '@/lib/relay/routing';
import { settings } from '@/lib/settings';
import { audioReply } from './audio-reply';
import { CLIENT_LEFT_STATUS, endBill } from './end-bill';
import { type Leg, type Reading, sendToVendor } from './leg';
import { plainReply } from './plain-reply';
import type { Protocol } from './protocols';
import { streamReply } from './stream-reply';
import { assertAccepted } from './vendor-failure';

/** A validated request to a model. */
interface ModelCall extends Estimate, Route {
  streamed?: boolean;
  /** Throws an `ApiError` if this channel cannot express the request. */
  leg(target: Target): Leg;
}

interface ModelEndpoint extends Pick<Endpoint, 'path' | 'summary' | 'body' | 'bodyTypes'> {
  protocol: Protocol;
  plan(input: PlanInput): Promise<ModelCall>;
}

/** A paid endpoint that is answered while the client waits. */
export function modelEndpoint({ protocol, ...endpoint }: ModelEndpoint): Endpoint {
  return {
    ...endpoint,
    method: 'POST',
    errorBody: protocol.errorBody,
    handle: async (exchange) => serve(exchange, protocol, await endpoint.plan(exchange)),
  };
}

function serve(exchange: Exchange, protocol: Protocol, modelCall: ModelCall): Promise<Reply> {
  const legs = new Map<Target, Leg>();
  return billedCall(exchange, {
    ...modelCall,
    objection(target) {
      try {
        legs.set(target, modelCall.leg(target));
        return undefined;
      } catch (error) {
        if (error instanceof ApiError) return error;
        throw error;
      }
    },
    attempt: (target, bill) => attempt(exchange, protocol, target, legs.get(target) ?? modelCall.leg(target), bill),
  });
}

async function attempt({ call, streamed }: Exchange, protocol: Protocol, target: Target, leg: Leg, bill: Bill) {
  const { request, reading } = leg;
  const unheard: Reply = { status: CLIENT_LEFT_STATUS, headers: {}, body: '' };
  if (call.clientLeft) {
    await bill.waive({ outcome: 'failed', httpStatus: CLIENT_LEFT_STATUS, errorCode: 'client_left' });
    return unheard;
  }
  let refused = false;
  try {
    // A plain call is read to its end even if its client leaves, because the vendor bills it either way.
    // It therefore needs a limit of its own, or a reply that trickles would keep its hold for ever.
    const { vendorFirstByteMs, vendorIdleMs } = settings();
    const limits = streamed ? { signal: call.signal } : { timeoutMs: vendorFirstByteMs + vendorIdleMs };
    const response = await sendToVendor(target, request, limits);
    refused = response.status >= 300;
    if (refused) await assertAccepted(response, reading.converted?.converter);

    const contentType = response.headers['content-type'] ?? '';
    const stream = { call, protocol, response, reading, bill };
    if (reading.format === 'audio' && !/json|^text\//.test(contentType)) return await audioReply(stream);
    if (isStream(reading, streamed, contentType)) return await streamReply(stream, target.key.secret);
    return await plainReply(response, reading, bill);
  } catch (error) {
    const answered = refused || !(error instanceof AttemptFailure) || error.details.reply || error.details.status;
    if (answered || !streamed || !call.clientLeft) throw error;
    await endBill(bill, reading, { complete: false, clientLeft: true });
    return unheard;
  }
}

/** A vendor may ignore `stream` either way, and a reply that is passed through is metered as what it is. */
function isStream({ converted, format }: Reading, asked: boolean, contentType: string): boolean {
  if (converted || format === 'json-array') return asked;
  return contentType.includes('event-stream') || (asked && format !== 'text' && !contentType.includes('json'));
}
