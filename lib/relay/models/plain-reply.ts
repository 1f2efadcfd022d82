import { ApiError } from '@/lib/errors';
import { jsonReply, type Reply } from '@/lib/http/call';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Bill } from '@/lib/relay/bill';
import type { VendorResponse } from '@/lib/relay/vendor-response';
import { fieldsOf, tryParseJson } from '@/lib/vendors/fields';
import type { Reading } from './leg';
import { failureInSuccess } from './vendor-failure';

/** Reads a whole reply, charges for it, and passes on the vendor's own bytes unless they must be converted. */
export async function plainReply(response: VendorResponse, reading: Reading, bill: Bill): Promise<Reply> {
  const { meter, converted } = reading;
  const { status } = response;
  const contentType = response.headers['content-type'] ?? 'application/json';
  const bytes = await response.bytes();
  const text = bytes.toString();
  const isTranscript = reading.format === 'text' && !/json|html/.test(contentType);
  const parsed = isTranscript ? undefined : tryParseJson(text);
  const hasResult = isTranscript ? text !== '' : meter.readReply(fieldsOf(parsed));
  if (!hasResult) throw failureInSuccess(text, response, converted?.converter);

  const { usage, source } = await meter.total();
  let reply: Reply = { status, headers: { 'content-type': contentType }, body: bytes };
  try {
    if (converted) reply = jsonReply(converted.conversion.reply(parsed, usage));
  } catch (error) {
    throw error instanceof ApiError ? new AttemptFailure({ kind: 'retryable' }, error.message, { status }) : error;
  }
  await reading.beforeSettling?.();
  await bill.settle(usage, source);
  return reply;
}
