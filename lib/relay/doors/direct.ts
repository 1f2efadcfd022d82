import type { IncomingMessage, ServerResponse } from 'node:http';
import { readBody } from '@/lib/http/body';
import { type Call, type HeaderMap, isStreamed, type Reply, type ReplyChunk } from '@/lib/http/call';
import { newId } from '@/lib/ids';
import { dispatch } from '@/lib/relay/dispatch';
import { settings } from '@/lib/settings';

const CLIENT_API = /^\/(v1|v1beta|kling|dashboard\/billing)\//;

class NodeCall implements Call {
  readonly startedAt = new Date();
  readonly id = newId('req', this.startedAt);
  readonly method: string;
  readonly path: string;
  readonly headers: HeaderMap;
  readonly peerAddress: string;
  private readonly search: string;
  private body: Promise<Buffer> | undefined;
  private abort: AbortController | undefined;

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    const { url = '/', method = 'GET' } = request;
    const pathEnd = url.includes('?') ? url.indexOf('?') : url.length;
    this.method = method;
    this.path = url.slice(0, pathEnd).replace(/\/$/, '');
    this.search = url.slice(pathEnd);
    // Node joins every repeated request header into one string, except Set-Cookie, which nothing here reads.
    this.headers = request.headers as HeaderMap;
    this.peerAddress = request.socket.remoteAddress ?? '';
  }

  get query(): URLSearchParams {
    return new URLSearchParams(this.search);
  }

  get clientLeft(): boolean {
    return this.response.destroyed && !this.response.writableEnded;
  }

  get signal(): AbortSignal {
    if (!this.abort) {
      this.abort = new AbortController();
      const abortIfLeft = () => this.clientLeft && this.abort?.abort();
      this.response.once('close', abortIfLeft);
      abortIfLeft();
    }
    return this.abort.signal;
  }

  readBody(): Promise<Buffer> {
    this.body ??= readBody(this.request, this.headers);
    return this.body;
  }
}

/** Waits for a slow client. One that reads nothing for the idle limit is dropped, which ends its hold. */
function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const stalled = setTimeout(() => response.destroy(), settings().vendorIdleMs);
    const done = () => {
      clearTimeout(stalled);
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}

async function stream(response: ServerResponse, chunks: AsyncIterable<ReplyChunk>): Promise<void> {
  try {
    for await (const chunk of chunks) {
      if (response.destroyed) return;
      if (!response.write(chunk) && !response.destroyed) await drained(response);
    }
    response.end();
  } catch (error) {
    // A clean end would pass for a whole reply. What was written is flushed first.
    response.socket?.destroySoon();
    throw error;
  }
}

function send(response: ServerResponse, { status, headers, body }: Reply): Promise<void> | undefined {
  if (isStreamed(body)) return stream(response.writeHead(status, headers), body);
  if (status !== 204) headers['content-length'] = String(Buffer.byteLength(body));
  response.writeHead(status, headers).end(body);
  return undefined;
}

/** The fast door: serves a client API request without Next. Returns false for any other request. */
export function serveDirectly(request: IncomingMessage, response: ServerResponse): boolean {
  if (!CLIENT_API.test(request.url ?? '')) return false;
  void dispatch(new NodeCall(request, response), async (reply) => {
    try {
      await send(response, reply);
    } finally {
      if (!response.headersSent) response.destroy();
    }
  });
  return true;
}
