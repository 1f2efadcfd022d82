import type { ErrorCode, FieldIssue } from '@/lib/errors';

export type Query = Record<string, string | number | boolean | null | undefined>;

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

type Envelope<Data> =
  { success: true; data: Data } | { success: false; message: string; code: ErrorCode; issues?: FieldIssue[] };

export class RequestError extends Error {
  constructor(
    readonly code: ErrorCode | 'network',
    message: string,
    readonly issues: FieldIssue[] = [],
  ) {
    super(message);
  }
}

/** Leaves out values that are unset or empty, so that filters can be passed as they are. */
export function withQuery(path: string, query: Query = {}): string {
  const entries = Object.entries(query).flatMap(([name, value]) =>
    value === null || value === undefined || value === '' ? [] : [[name, String(value)]],
  );
  return entries.length > 0 ? `${path}?${new URLSearchParams(entries)}` : path;
}

async function request<Data>(url: string, init: RequestInit): Promise<Data> {
  let envelope: Envelope<Data>;
  try {
    envelope = await (await fetch(url, init)).json();
  } catch (error) {
    if (init.signal?.aborted) throw error;
    throw new RequestError('network', '');
  }
  if (envelope.success) return envelope.data;
  throw new RequestError(envelope.code, envelope.message, envelope.issues);
}

const write =
  (method: string) =>
  <Data = unknown>(path: string, body?: unknown, headers?: Record<string, string>) =>
    request<Data>(path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: body === undefined || body instanceof Blob ? body : JSON.stringify(body),
    });

/** The management API. Each call gives the envelope's `data`, or throws a `RequestError`. */
export const api = {
  get: <Data>(path: string, query?: Query, signal?: AbortSignal) => request<Data>(withQuery(path, query), { signal }),
  post: write('POST'),
  put: write('PUT'),
  patch: write('PATCH'),
  delete: write('DELETE'),
};
