import { Agent, type Dispatcher, Pool, ProxyAgent } from 'undici';
import type { Account } from '@/lib/channels/directory';
import { errorCodeOf } from '@/lib/db/errors';
import { messageOf } from '@/lib/errors';
import { processWide } from '@/lib/process-wide';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import { VendorResponse } from '@/lib/relay/vendor-response';
import { settings } from '@/lib/settings';

/** Failures that happen before a byte of the request is sent. */
const NEVER_SENT =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_(CONNECT_TIMEOUT|INVALID_ARG|PRX.*))$|CERT/;

export interface VendorRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: Buffer | string;
  /** Cancels the call. Leave it out where a client that leaves must not cancel it. */
  signal?: AbortSignal;
  /** A limit on the whole exchange, on top of the connect, first-byte and idle limits. */
  timeoutMs?: number;
  /** The request starts paid work that outlives it, so a lost answer is `outcome_unknown`, never `retryable`. */
  isSubmission?: boolean;
}

const dispatchers = processWide('relay.dispatchers', () => new Map<string, Dispatcher>());

function dispatcherFor(proxyUrl = ''): Dispatcher {
  let dispatcher = dispatchers().get(proxyUrl);
  if (!dispatcher) {
    const { vendorConnectMs, vendorFirstByteMs, vendorIdleMs } = settings();
    const connect = { timeout: vendorConnectMs };
    const limits = { connect, headersTimeout: vendorFirstByteMs, bodyTimeout: vendorIdleMs };
    // Opening a proxy's tunnel is a part of connecting.
    const clientFactory = (proxy: URL, options: object) =>
      new Pool(proxy, { ...options, headersTimeout: vendorConnectMs });
    dispatcher = proxyUrl
      ? new ProxyAgent({ ...limits, uri: proxyUrl, proxyTls: connect, requestTls: connect, clientFactory })
      : new Agent(limits);
    dispatchers().set(proxyUrl, dispatcher);
  }
  return dispatcher;
}

/**
 * Sends one request, and resolves when the vendor's headers arrive, whatever their status. Redirects are not followed.
 * A network fault, here or while the body is read, is thrown as an `AttemptFailure`.
 */
export function callVendor({ channel }: Pick<Account, 'channel'>, request: VendorRequest): Promise<VendorResponse> {
  const { method, headers, body } = request;
  const { origin, pathname, search } = new URL(request.url);
  const response = new VendorResponse(request, (error, started) => {
    const code = errorCodeOf(error);
    const mayBeAccepted = request.isSubmission && started && !NEVER_SENT.test(code);
    const message = `The vendor call failed: ${messageOf(error) || code}`;
    return new AttemptFailure({ kind: mayBeAccepted ? 'outcome_unknown' : 'retryable' }, message, {
      timedOut: /TIMEOUT|ETIMEDOUT/.test(code),
    });
  });
  dispatcherFor(channel.proxyUrl).dispatch(
    { origin, path: pathname + search, method, headers, body },
    response.handler,
  );
  return response.begun;
}

export async function closeVendorConnections(): Promise<void> {
  await Promise.all([...dispatchers().values()].map((dispatcher) => dispatcher.destroy()));
  dispatchers().clear();
}
