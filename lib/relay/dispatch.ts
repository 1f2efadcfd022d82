import { ApiError } from '@/lib/errors';
import { asApiError } from '@/lib/http/as-api-error';
import { type Call, jsonReply, type Reply } from '@/lib/http/call';
import { logUnbilled } from '@/lib/ledger/calls';
import { log } from '@/lib/log';
import { callsInFlight, countCall } from '@/lib/metrics/registry';
import { admit, type Caller, identify } from '@/lib/relay/caller';
import { type Endpoint, openAiErrorBody } from '@/lib/relay/endpoint';
import { type Ending, Exchange } from '@/lib/relay/exchange';
import { matchEndpoint } from '@/lib/relay/routes';

const METHODS = ['GET', 'POST', 'DELETE'];

function preflight({ headers }: Call): Reply {
  return {
    status: 204,
    headers: {
      'access-control-allow-methods': METHODS.join(', '),
      'access-control-allow-headers': headers['access-control-request-headers'] ?? '*',
      'access-control-max-age': '86400',
    },
    body: '',
  };
}

function errorReply(error: ApiError, call: Call, endpoint?: Endpoint): Reply {
  const body = (endpoint?.errorBody ?? openAiErrorBody)(error, call);
  const reply = jsonReply(body, endpoint?.errorStatus?.(error) ?? error.status);
  if (error.retryAfterSeconds !== undefined) reply.headers['retry-after'] = String(error.retryAfterSeconds);
  if (error.code === 'request_timeout') reply.headers.connection = 'close';
  return reply;
}

function unknownEndpoint(call: Call): Reply {
  const other = METHODS.map((method) => matchEndpoint(method, call.path)).find(Boolean)?.endpoint;
  const error = other
    ? new ApiError('method_not_allowed', `${other.path} does not take ${call.method}.`)
    : new ApiError('not_found', `There is no endpoint ${call.method} ${call.path.slice(0, 200)}.`);
  return errorReply(error, call, other);
}

/** Makes sure that the call has its log row and no open hold. Does nothing if its bill has ended. */
async function close(exchange: Exchange, ending: Ending): Promise<void> {
  try {
    if (exchange.bill) await exchange.bill.waive({ ...ending, outcome: 'failed' });
    else if (ending.errorCode !== 'database_unavailable') await logUnbilled(exchange.logRow(ending));
  } catch (err) {
    log().warn({ requestId: exchange.call.id, err }, 'could not log the call');
  }
}

async function answer(exchange: Exchange, endpoint: Endpoint): Promise<Reply> {
  try {
    await admit(exchange.caller, exchange.address);
    const reply = await endpoint.handle(exchange);
    if (!exchange.bill) await close(exchange, { outcome: 'unbilled', httpStatus: reply.status });
    return reply;
  } catch (thrown) {
    const error = asApiError(thrown, exchange.call.id);
    const reply = errorReply(error, exchange.call, endpoint);
    await close(exchange, {
      outcome: 'refused',
      httpStatus: reply.status,
      errorCode: error.code,
      error: error.message,
    });
    return reply;
  }
}

function report({ id, method, path, startedAt }: Call, status: number, endpoint?: Endpoint, exchange?: Exchange): void {
  const durationMs = Math.max(0, Date.now() - startedAt.getTime());
  const billed = exchange?.bill?.logRow;
  countCall(endpoint?.path ?? 'unknown', status, durationMs, billed);
  // Status polls would drown everything else.
  const level = billed || status >= 400 ? 'info' : 'debug';
  const line = { requestId: id, method, path, status, durationMs, userId: exchange?.userId, quota: billed?.quota };
  log()[level](line, 'call');
}

/** Serves one client call, from either door. `send` resolves when the reply has been written or the client has left. */
export async function dispatch(
  call: Call,
  send: (reply: Reply) => Promise<void> | void,
  known?: Caller,
): Promise<void> {
  callsInFlight().count++;
  let exchange: Exchange | undefined;
  let reply: Reply;
  const match = matchEndpoint(call.method, call.path);
  try {
    if (match) {
      exchange = new Exchange(call, known ?? (await identify(call)), match.params);
      reply = await answer(exchange, match.endpoint);
    } else {
      reply = call.method === 'OPTIONS' ? preflight(call) : unknownEndpoint(call);
    }
  } catch (error) {
    reply = errorReply(asApiError(error, call.id), call, match?.endpoint);
  }

  const { headers, status } = reply;
  headers['x-request-id'] = headers['request-id'] = headers['x-oneapi-request-id'] = call.id;
  // A known caller came in by cookie, and such replies are for our own origin alone.
  if (!known) headers['access-control-allow-origin'] = headers['access-control-expose-headers'] = '*';
  try {
    await send(reply);
  } catch (err) {
    log().warn({ requestId: call.id, err }, 'the reply broke off');
  } finally {
    if (exchange?.bill && !exchange.bill.logRow) {
      await close(exchange, { outcome: 'failed', httpStatus: status, errorCode: 'internal_error' });
    }
    callsInFlight().count--;
    report(call, status, match?.endpoint, exchange);
  }
}
