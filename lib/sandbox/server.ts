import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '@/lib/errors';

const MAX_REMEMBERED_REQUESTS = 1000;

export interface SandboxRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface SandboxVendor {
  handle(request: SandboxRequest, response: ServerResponse): void | Promise<void>;
  /** The vendor's own error body for an HTTP status. */
  errorBody(status: number): unknown;
}

const faultSchema = z.strictObject({
  /** Applies to requests whose "METHOD /path" contains this. */
  match: z.string().default(''),
  times: z.int().positive().default(1),
  delayMs: z.int().nonnegative().default(0),
  /** `stall` never answers, `reset` drops the connection, `lose_reply` does the work and then drops it. */
  act: z.enum(['answer', 'stall', 'reset', 'lose_reply']).default('answer'),
  /** Answer with this instead of doing the work. */
  status: z.int().min(200).max(599).optional(),
  headers: z.record(z.string(), z.string()).default({}),
  body: z.string().optional(),
});

type Fault = z.input<typeof faultSchema>;

export interface SandboxServer {
  url: string;
  /** The latest requests, oldest first. */
  requests: SandboxRequest[];
  /** Spoils the next matching requests. Over HTTP: `POST /sandbox/faults`. */
  inject(fault: Fault): void;
  clearFaults(): void;
  close(): Promise<void>;
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
}

/** Serves one simulated vendor on loopback. */
export async function serveVendor(vendor: SandboxVendor, port = 0): Promise<SandboxServer> {
  const requests: SandboxRequest[] = [];
  let faults: z.output<typeof faultSchema>[] = [];
  const inject = (fault: unknown) => void faults.push(faultSchema.parse(fault));

  function takeFault({ method, url }: SandboxRequest) {
    const fault = faults.find(({ match }) => `${method} ${url.pathname}`.includes(match));
    if (fault && --fault.times === 0) faults = faults.filter((other) => other !== fault);
    return fault;
  }

  async function answer(request: SandboxRequest, response: ServerResponse): Promise<void> {
    if (request.url.pathname === '/sandbox/faults') {
      if (request.method === 'DELETE') faults = [];
      else if (request.method === 'POST') inject(JSON.parse(request.body.toString()));
      return sendJson(response, 200, { faults });
    }
    if (requests.push(request) > MAX_REMEMBERED_REQUESTS) requests.shift();
    const fault = takeFault(request);
    if (fault?.delayMs) await delay(fault.delayMs);
    if (fault?.act === 'stall') return;
    if (fault?.act === 'reset' || fault?.act === 'lose_reply') response.destroy();
    if (fault?.act === 'reset') return;
    if (fault?.status === undefined) return vendor.handle(request, response);
    response.writeHead(fault.status, { 'content-type': 'application/json', ...fault.headers });
    response.end(fault.body ?? JSON.stringify(vendor.errorBody(fault.status)));
  }

  const server = createServer(async (incoming, response) => {
    try {
      const { method = 'GET', headers } = incoming;
      const url = new URL(incoming.url ?? '/', `http://${headers.host}`);
      await answer({ method, url, headers, body: await buffer(incoming) }, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendJson(response, 500, { error: { message: `Sandbox: ${messageOf(error)}` } });
    }
  });
  server.keepAliveTimeout = 60_000;
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    inject,
    clearFaults: () => {
      faults = [];
    },
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
