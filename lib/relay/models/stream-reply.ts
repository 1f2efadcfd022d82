// A stream is held back only until its first real event, so that one which is empty or opens with an error can still
// fail over. From then on it is relayed as it arrives, and the bill ends before the closing event is passed on.
import { ApiError } from '@/lib/errors';
import { asApiError } from '@/lib/http/as-api-error';
import type { Call, Reply } from '@/lib/http/call';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Bill } from '@/lib/relay/bill';
import type { VendorResponse } from '@/lib/relay/vendor-response';
import { endBill } from './end-bill';
import { EventReader } from './event-reader';
import type { Reading } from './leg';
import type { Protocol } from './protocols';
import { blamingVendor, failureInSuccess } from './vendor-failure';

/** After this long a vendor's keep-alives are passed on, or the client and its proxies would give up. */
const MAX_HOLD_BACK_MS = 10_000;
/** How long a vendor may keep its connection open after its closing event. */
const LINGER_MS = 1000;
const MAX_EVENT_LENGTH = 64 * 1024 * 1024;

export interface OpenStream {
  call: Call;
  protocol: Protocol;
  response: VendorResponse;
  reading: Reading;
  bill: Bill;
}

/** Feeds the reader the vendor's next bytes. False once there are no more. */
async function advance(response: VendorResponse, events: EventReader): Promise<boolean> {
  const bytes = await response.read();
  blamingVendor(() => (bytes ? events.push(bytes) : events.end()));
  if (events.heldLength > MAX_EVENT_LENGTH) {
    throw new AttemptFailure({ kind: 'retryable' }, 'The vendor sent an event with no end.', { status: 200 });
  }
  return bytes !== undefined;
}

export async function streamReply(stream: OpenStream, vendorSecret: string): Promise<Reply> {
  const { response, reading } = stream;
  const events = new EventReader(reading, vendorSecret);
  const holdUntilMs = Date.now() + MAX_HOLD_BACK_MS;
  let hasMore: boolean;
  try {
    do {
      hasMore = await advance(response, events);
      if (!events.begun && (!hasMore || events.closed || events.error !== undefined)) {
        throw failureInSuccess(events.error ?? '', response, reading.converted?.converter);
      }
    } while (!events.begun && Date.now() < holdUntilMs);
  } catch (error) {
    response.cancel();
    throw error;
  }
  const contentType = reading.format === 'json-array' ? 'application/json' : 'text/event-stream; charset=utf-8';
  // Compression and nginx would both buffer the stream.
  const headers = { 'content-type': contentType, 'cache-control': 'no-cache, no-transform', 'x-accel-buffering': 'no' };
  return { status: 200, headers, body: relay(stream, events, hasMore) };
}

async function* relay(stream: OpenStream, events: EventReader, hasMore: boolean): AsyncGenerator<string> {
  const { call, response, reading, bill } = stream;
  let broke: AttemptFailure | undefined;
  let linger: NodeJS.Timeout | undefined;
  const next = () =>
    advance(response, events).catch((error) => {
      if (!(error instanceof AttemptFailure)) throw error;
      broke = error;
      return false;
    });
  const end = (clientLeft: boolean) => {
    const failure = events.error === undefined ? undefined : failureInSuccess(events.error, response);
    const complete = events.closed || reading.meter.finished;
    return endBill(bill, reading, {
      complete,
      clientLeft,
      failure: failure ?? (complete || clientLeft ? undefined : broke),
    });
  };

  try {
    while (hasMore && !events.closed && events.error === undefined) {
      const text = events.take();
      if (text) yield text;
      hasMore = await next();
    }
    linger = setTimeout(response.cancel, LINGER_MS);
    // An error event can be followed by the usage.
    while (hasMore && !events.closed) hasMore = await next();

    const usage = await end(call.clientLeft);
    const isCut = broke && !events.closed && !reading.meter.finished && events.error === undefined;
    yield events.take() + (isCut ? errorEvent(stream, cutError(broke)) : events.closing(usage));
    while (hasMore) {
      hasMore = await next();
      const text = events.take();
      if (text && !reading.converted) yield text;
    }
  } catch (error) {
    yield errorEvent(stream, asApiError(error, call.id));
  } finally {
    clearTimeout(linger);
    response.cancel();
    if (!bill.logRow) await end(true);
  }
}

function cutError(failure: AttemptFailure | undefined): ApiError {
  return failure?.details.timedOut
    ? new ApiError('vendor_timeout', 'The vendor fell silent before the reply was complete.')
    : new ApiError('vendor_error', 'The vendor broke off before the reply was complete.');
}

function errorEvent({ call, protocol, reading }: OpenStream, error: ApiError): string {
  const json = JSON.stringify(protocol.errorBody(error, call));
  return reading.format === 'json-array' ? `,${json}]` : protocol.errorEvent(json);
}
