import type { Usage } from '@/lib/pricing/usage';
import type { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Bill } from '@/lib/relay/bill';
import type { Ending } from '@/lib/relay/exchange';
import type { Reading } from './leg';

/** The status that nginx made customary for a client that hung up. */
export const CLIENT_LEFT_STATUS = 499;

interface StreamEnd {
  /** The vendor said that the reply was whole. */
  complete: boolean;
  clientLeft: boolean;
  /** The model made something that the meter cannot see. */
  produced?: boolean;
  /** The vendor's error event, or what broke the connection. */
  failure?: AttemptFailure | undefined;
}

function shortfall({ complete, clientLeft, failure }: StreamEnd): Omit<Ending, 'outcome'> | undefined {
  if (failure) {
    const errorCode = failure.details.timedOut ? 'vendor_timeout' : 'vendor_error';
    // A network error's text names the vendor's address, which customers must not see.
    const error = failure.details.reply ? failure.message : 'The vendor broke off before the reply was complete.';
    return { httpStatus: 200, errorCode, error };
  }
  if (complete) return undefined;
  return clientLeft
    ? { httpStatus: CLIENT_LEFT_STATUS, errorCode: 'client_left', error: 'The client left before the reply ended.' }
    : { httpStatus: 200, errorCode: 'vendor_error', error: 'The vendor ended its stream without finishing the reply.' };
}

/** Charges for a stream, however it ended. It is free only if the vendor failed before the model produced anything. */
export async function endBill(bill: Bill, reading: Reading, end: StreamEnd): Promise<Usage> {
  const { meter } = reading;
  if (end.failure) await bill.failAttempt(end.failure);
  const short = shortfall(end);
  const isOwed =
    end.produced ||
    meter.produced ||
    (short ? short.httpStatus === CLIENT_LEFT_STATUS : meter.finished || meter.reported);
  if (!isOwed) {
    const empty = { httpStatus: 200, errorCode: 'vendor_error', error: 'The vendor answered with no result.' };
    await bill.waive({ outcome: 'failed', ...(short ?? empty) });
    return {};
  }
  const { usage, source } = await meter.total();
  await reading.beforeSettling?.();
  await bill.settle(usage, source, short && { outcome: 'partial', ...short });
  return usage;
}
