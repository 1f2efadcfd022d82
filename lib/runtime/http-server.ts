import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { errorCodeOf } from '@/lib/db/errors';
import { messageOf } from '@/lib/errors';
import { PEER_HEADER } from '@/lib/http/client-address';
import { callsInFlight } from '@/lib/metrics/registry';
import { serveDirectly } from '@/lib/relay/doors/direct';
import { SetupError, settings } from '@/lib/settings';

/** Longer than the idle limit of common load balancers, so that they close first. */
const KEEP_ALIVE_MS = 75_000;
const BACKLOG = 4096;

async function listen(server: Server): Promise<string> {
  const { port, host } = settings();
  try {
    await once(server.listen({ port, host, backlog: BACKLOG }), 'listening');
  } catch (error) {
    throw new SetupError(
      errorCodeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use. Stop what is using it, or set PORT to another.`
        : `Cannot listen on HOST ${host} and PORT ${port}: ${messageOf(error)}`,
    );
  }
  const shownHost = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return `http://${shownHost.includes(':') ? `[${shownHost}]` : shownHost}:${(server.address() as AddressInfo).port}`;
}

/** Fails early on a busy port, before the slower parts of a start. */
export async function assertCanListen(): Promise<void> {
  const probe = createServer((_request, response) => response.writeHead(503).end());
  await listen(probe);
  probe.close().closeAllConnections();
}

export interface HttpServer {
  url: string;
  /** Takes no new calls, waits for those in flight up to `DRAIN_SECONDS`, then hangs up on the rest. */
  drain(): Promise<void>;
}

/** Serves the client API directly, and hands everything else to `fallback`, which is Next. */
export async function startHttpServer(fallback: RequestListener): Promise<HttpServer> {
  let draining = false;
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    if (draining) response.setHeader('connection', 'close');
    if (serveDirectly(request, response)) return;
    request.headers[PEER_HEADER] = request.socket.remoteAddress;
    fallback(request, response);
  });
  server.requestTimeout = Math.max(server.requestTimeout, settings().bodyTimeoutMs + 5000);
  const url = await listen(server);

  async function waitFor(isDone: () => boolean, timeoutMs: number): Promise<void> {
    for (const deadlineMs = Date.now() + timeoutMs; !isDone() && Date.now() < deadlineMs; await delay(20)) {
      server.closeIdleConnections();
    }
  }

  return {
    url,
    async drain() {
      draining = true;
      let closed = false;
      server.close(() => {
        closed = true;
      });
      await waitFor(() => callsInFlight().count === 0, settings().drainMs);
      // A browser's spare connection never sends a request, so other connections get only a moment.
      await waitFor(() => closed, 1000);
      server.closeAllConnections();
      await waitFor(() => callsInFlight().count === 0, 1000);
    },
  };
}
