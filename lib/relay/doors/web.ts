import { readWebBody } from '@/lib/http/body';
import { type Call, isStreamed, type Reply, type ReplyChunk } from '@/lib/http/call';
import { PEER_HEADER } from '@/lib/http/client-address';
import { newId } from '@/lib/ids';
import type { Caller } from '@/lib/relay/caller';
import { dispatch } from '@/lib/relay/dispatch';

const bytesOf = (chunk: ReplyChunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk);

export function callOf(request: Request): Call {
  const { pathname, searchParams } = new URL(request.url);
  const startedAt = new Date();
  let body: Promise<Buffer> | undefined;
  return {
    id: newId('req', startedAt),
    startedAt,
    method: request.method,
    path: pathname.replace(/^\/api(?=\/)/, '').replace(/\/$/, ''),
    query: searchParams,
    headers: Object.fromEntries(request.headers),
    peerAddress: request.headers.get(PEER_HEADER) ?? '',
    get clientLeft() {
      return request.signal.aborted;
    },
    signal: request.signal,
    readBody() {
      body ??= readWebBody(request);
      return body;
    },
  };
}

/** Pushes chunks rather than waiting to be read, because Next never reads the stream of a client that has left. */
function pipe(chunks: AsyncIterable<ReplyChunk>, signal: AbortSignal, respond: (body: ReadableStream) => void) {
  return new Promise<void>((resolve, reject) => {
    let cancelled = false;
    let wake = () => {};
    const stop = () => {
      cancelled = true;
      wake();
    };
    signal.addEventListener('abort', stop);
    async function pump(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      try {
        for await (const chunk of chunks) {
          if (cancelled || signal.aborted) return;
          controller.enqueue(bytesOf(chunk));
          if ((controller.desiredSize ?? 0) > 0) continue;
          await new Promise<void>((resume) => {
            wake = resume;
          });
        }
        if (!cancelled) controller.close();
      } catch (error) {
        controller.error(error);
        throw error;
      }
    }
    const start = (controller: ReadableStreamDefaultController<Uint8Array>) =>
      void pump(controller).then(resolve, reject);
    respond(new ReadableStream({ start, pull: () => wake(), cancel: stop }));
  });
}

async function send({ status, headers, body }: Reply, signal: AbortSignal, answer: (response: Response) => void) {
  const respond = (content: BodyInit | null) => answer(new Response(content, { status, headers }));
  if (isStreamed(body)) return pipe(body, signal, respond);
  return respond(status === 204 ? null : new Uint8Array(bytesOf(body)));
}

/** A reply as a web `Response`, for a management route that relays one. */
export function responseOf(reply: Reply, signal: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => void send(reply, signal, resolve).catch(reject));
}

/** Serves a call and answers with a web `Response`. `known` replaces the check of the API key. */
export function respondTo(call: Call, known?: Caller): Promise<Response> {
  return new Promise((resolve, reject) => {
    const serving = dispatch(call, (reply) => send(reply, call.signal, resolve), known);
    void serving.finally(() => reject(new Error('The reply could not be sent')));
  });
}

/** The Next door: the route handler of every client endpoint. */
export function webDoor(request: Request): Promise<Response> {
  return respondTo(callOf(request));
}
