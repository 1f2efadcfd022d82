import { jsonReply, type Reply } from '@/lib/http/call';
import type { Bill } from '@/lib/relay/bill';
import type { Target } from '@/lib/relay/routing';
import type { VendorResponse } from '@/lib/relay/vendor-response';
import { fieldsOf, isFields, tryParseJson } from '@/lib/vendors/fields';
import { type Reading, sendToVendor, type VendorCall } from './leg';
import { assertAccepted, blamingVendor, failureInSuccess } from './vendor-failure';

const FREE_CALL_TIMEOUT_MS = 60_000;

/** Reads a whole reply, charges for it, and passes on the vendor's own bytes unless they must be converted. */
export async function plainReply(response: VendorResponse, reading: Reading, bill: Bill): Promise<Reply> {
  const { meter, converted } = reading;
  const { status } = response;
  const contentType = response.headers['content-type'] ?? 'text/plain';
  const bytes = await response.bytes();
  const text = bytes.toString();
  const parsed = tryParseJson(text);
  const isTranscript = reading.format === 'text' && !isFields(parsed) && !/json|html/.test(contentType);
  const hasResult = isTranscript ? text !== '' : blamingVendor(() => meter.readReply(fieldsOf(parsed)));
  if (!hasResult) throw failureInSuccess(text, response, converted?.converter);

  const { usage, source } = await meter.total();
  let reply: Reply = {
    status,
    headers: { 'content-type': isTranscript ? contentType : 'application/json' },
    body: bytes,
  };
  if (converted) reply = blamingVendor(() => jsonReply(converted.conversion.reply(parsed, usage)));
  await reading.beforeSettling?.();
  await bill.settle(usage, source);
  return reply;
}

/** Relays a call that has no price. */
export async function passOn(target: Target, request: VendorCall): Promise<Reply> {
  const response = await sendToVendor(target, request, { timeoutMs: FREE_CALL_TIMEOUT_MS });
  await assertAccepted(response);
  const body = await response.bytes();
  if (!isFields(tryParseJson(body.toString()))) throw failureInSuccess('', response);
  return { status: response.status, headers: { 'content-type': 'application/json' }, body };
}
