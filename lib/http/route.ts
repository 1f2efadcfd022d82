import type { z } from 'zod';
import { type Actor, requireActor } from '@/lib/auth/actor';
import type { Access } from '@/lib/auth/roles';
import { dropCaches } from '@/lib/db/cache';
import { isStorable } from '@/lib/db/storable';
import { invalidField } from '@/lib/errors';
import { asApiError } from '@/lib/http/as-api-error';
import { readWebBody } from '@/lib/http/body';
import { parseJsonDocument, stringifyJson } from '@/lib/http/json';
import { newId } from '@/lib/ids';
import { validate } from '@/lib/validate';

const MAX_PUBLIC_BODY_BYTES = 16 * 1024;

type Schema = z.ZodType | undefined;
type Parsed<S extends Schema> = S extends z.ZodType ? z.output<S> : undefined;

export interface RouteDefinition<A extends Access, P extends Schema, Q extends Schema, B extends Schema> {
  /** The lowest role that may call it. There is no default. */
  access: A;
  summary: string;
  params?: P;
  query?: Q;
  /** Leave it out to read the body yourself, with `readWebBody(request)`. */
  body?: B;
  /** For the OpenAPI document: the media types of a body that is a file. */
  fileTypes?: string[];
}

interface RouteInput<A extends Access, P extends Schema, Q extends Schema, B extends Schema> {
  actor: A extends 'public' ? undefined : Actor;
  params: Parsed<P>;
  query: Parsed<Q>;
  body: Parsed<B>;
  request: Request;
}

export interface Route<Data> {
  (request: Request, context: { params: Promise<unknown> }): Promise<Response>;
  definition: RouteDefinition<Access, Schema, Schema, Schema>;
  /** Never set. It carries the type for `RouteData`. */
  data?: Data;
}

/** A value as it looks after a trip through JSON. */
export type Jsonified<T> = T extends bigint
  ? number
  : T extends { toJSON(): infer Json }
    ? Json
    : T extends object
      ? { [Key in keyof T]: Jsonified<T[Key]> }
      : T;

/** The `data` that a route answers with: `RouteData<typeof GET>`. */
export type RouteData<R> = R extends Route<infer Data> ? Jsonified<Exclude<Data, Response>> : never;

/** An operator's text is stored as typed, so text that PostgreSQL cannot hold is refused rather than altered. */
function assertStorable(value: unknown, path: string): void {
  if (typeof value === 'string' && !isStorable(value)) {
    throw invalidField(path, 'Contains a NUL character or broken Unicode');
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    assertStorable(key, path || 'field name');
    assertStorable(item, path ? `${path}.${key}` : key);
  }
}

async function parse(schema: Schema, read: () => unknown): Promise<unknown> {
  if (!schema) return undefined;
  const input = await read();
  assertStorable(input, '');
  return validate(schema, input);
}

async function readJson(request: Request, access: Access): Promise<unknown> {
  const bytes = await readWebBody(request, access === 'public' ? MAX_PUBLIC_BODY_BYTES : undefined);
  return bytes.length === 0 ? {} : parseJsonDocument(bytes).value;
}

function envelope(content: object, status: number, headers: Record<string, string>): Response {
  return new Response(stringifyJson(content), {
    status,
    headers: { 'content-type': 'application/json', 'cache-control': 'no-store', ...headers },
  });
}

/** A management route: checks the caller, parses the input, and answers `{success, message, data}` or a `Response`. */
export function route<
  A extends Access,
  Data,
  P extends Schema = undefined,
  Q extends Schema = undefined,
  B extends Schema = undefined,
>(
  definition: RouteDefinition<A, P, Q, B> & { handle(input: RouteInput<A, P, Q, B>): Data | Promise<Data> },
): Route<Data> {
  const { access } = definition;
  const handler = async (request: Request, context: { params: Promise<unknown> }) => {
    const requestId = newId('req');
    const headers = { 'x-request-id': requestId };
    try {
      const input = {
        actor: access === 'public' ? undefined : await requireActor(request, access),
        params: await parse(definition.params, () => context.params),
        query: await parse(definition.query, () => Object.fromEntries(new URL(request.url).searchParams)),
        body: await parse(definition.body, () => readJson(request, access)),
        request,
      };
      const data = await definition.handle(input as RouteInput<A, P, Q, B>);
      // The notification takes a moment, and the caller's very next request must see the change.
      if (request.method !== 'GET' && (access === 'admin' || access === 'root')) dropCaches();
      else if (request.method !== 'GET' && access === 'user') dropCaches('callers');
      if (data instanceof Response) return data;
      return envelope({ success: true, message: '', data: data ?? null }, 200, headers);
    } catch (error) {
      const { message, code, issues, status, retryAfterSeconds } = asApiError(error, requestId);
      const retry = retryAfterSeconds === undefined ? undefined : { 'retry-after': String(retryAfterSeconds) };
      return envelope({ success: false, message, data: null, code, issues }, status, { ...headers, ...retry });
    }
  };
  return Object.assign(handler, { definition });
}
