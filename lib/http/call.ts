export type HeaderMap = Record<string, string | undefined>;

/** A client's request, free of any framework, so that both doors can hand it to the same handler. */
export interface Call {
  /** `req_…`. Also the id of the log row and the reference of the ledger entries. */
  readonly id: string;
  readonly startedAt: Date;
  readonly method: string;
  /** Without the `/api` prefix and the query. */
  readonly path: string;
  readonly query: URLSearchParams;
  /** Names are in lower case. */
  readonly headers: HeaderMap;
  /** The socket's address. Forwarded headers are weighed by `clientAddress`. */
  readonly peerAddress: string;
  /** Whether the client left before the reply ended. Cheaper than `signal`, which is made on first use. */
  readonly clientLeft: boolean;
  readonly signal: AbortSignal;
  /** The decompressed body, within the size and time limits. Call it only after authentication. */
  readBody(): Promise<Buffer>;
}

export type ReplyChunk = Uint8Array | string;

export interface Reply {
  status: number;
  headers: Record<string, string>;
  /** A door always starts an iterable, and ends it early if the client leaves, so its `finally` always runs. */
  body: ReplyChunk | AsyncIterable<ReplyChunk>;
}

export function jsonReply(value: unknown, status = 200): Reply {
  return { status, headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) };
}

export function isStreamed(body: Reply['body']): body is AsyncIterable<ReplyChunk> {
  return typeof body !== 'string' && !(body instanceof Uint8Array);
}
