import { ApiError } from '@/lib/errors';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { VendorResponse } from '@/lib/relay/vendor-response';
import type { Converter } from '@/lib/vendors/convert/converter';
import { tryParseJson } from '@/lib/vendors/fields';
import { impliedStatus, isRefusedHold, modelVerdict, vendorErrorMessage } from '@/lib/vendors/refusal';

const MAX_ERROR_BYTES = 1024 * 1024;
/** The rest describe the operator's account at the vendor. */
const RELAYED_HEADERS = ['content-type', 'retry-after', 'retry-after-ms', 'x-should-retry'];

function failure(status: number, text: string, received: VendorResponse['headers'], converter?: Converter) {
  const parsed = tryParseJson(text);
  if (isRefusedHold(parsed)) {
    // Relayed, it would show the operator's balance as if it were the client's.
    const cause = "The gateway's account at the vendor has too little quota for this call.";
    return new AttemptFailure({ kind: 'retryable' }, cause, { status });
  }
  const verdict = modelVerdict(status, parsed, received);
  const message = vendorErrorMessage(parsed) || `The vendor answered with status ${status}.`;
  // A redirect or a proxy's error page means nothing to an SDK, and may name the vendor's address.
  if (status < 400 || (parsed === undefined && verdict.kind === 'retryable')) {
    return new AttemptFailure(verdict, message, { status });
  }
  const headers: Record<string, string> = {};
  for (const name of RELAYED_HEADERS) if (received[name]) headers[name] = received[name];
  if (parsed !== undefined || converter) headers['content-type'] = 'application/json';
  const restated = converter?.error(status, text);
  const reply = { status: restated?.status ?? status, headers, body: restated ? JSON.stringify(restated.body) : text };
  return new AttemptFailure(verdict, message, { reply });
}

/** Throws the `AttemptFailure` for a status that is not a success. */
export async function assertAccepted(response: VendorResponse, converter?: Converter): Promise<void> {
  if (response.status < 300) return;
  const text = (await response.bytes(MAX_ERROR_BYTES)).toString();
  throw failure(response.status, text, response.headers, converter);
}

/** Meters or converts a 200. A reply that is malformed, or so deep that the stack overflows, fails its attempt. */
export function blamingVendor<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ApiError || error instanceof RangeError)) throw error;
    const message = error instanceof ApiError ? error.message : "The vendor's reply could not be read.";
    throw new AttemptFailure({ kind: 'retryable' }, message, { status: 200 });
  }
}

/** For a 200 whose body or event holds an error, or nothing of use. */
export function failureInSuccess(text: string, response: VendorResponse, converter?: Converter): AttemptFailure {
  const parsed = tryParseJson(text);
  if (vendorErrorMessage(parsed)) return failure(impliedStatus(parsed), text, response.headers, converter);
  return new AttemptFailure({ kind: 'retryable' }, 'The vendor answered with no result.', { status: response.status });
}
