import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { type Call, jsonReply } from '@/lib/http/call';
import { isRecord, parseJsonKeepingBigInts, stringifyJson } from '@/lib/http/json';
import { newId } from '@/lib/ids';
import type { Receipt } from '@/lib/pricing/receipt';
import { assertModelAllowed, priceUpFront } from '@/lib/relay/billed-call';
import type { Endpoint, Estimate } from '@/lib/relay/endpoint';
import type { Match } from '@/lib/relay/match-endpoint';
import { validate } from '@/lib/validate';

type Matcher = (method: string, path: string) => Match | undefined;

export const quoteSchema = z.strictObject({
  path: z.string().startsWith('/').max(2000),
  body: z.custom<Record<string, unknown>>(isRecord, 'Must be a JSON object').meta({ type: 'object' }),
});

/** Runs the endpoint's own validation and estimate on a request that is never sent. */
export function estimateRequest(
  match: Matcher,
  request: z.infer<typeof quoteSchema>,
  userId: number | undefined,
): Promise<Estimate> {
  const [fullPath = '', search] = request.path.split('?');
  const path = fullPath.replace(/^\/api(?=\/)/, '');
  const found = match('POST', path);
  if (!found?.endpoint.plan) throw invalidField('path', `${path} is not a paid endpoint`);
  const call: Call = {
    id: newId('req'),
    startedAt: new Date(),
    method: 'POST',
    path,
    query: new URLSearchParams(search),
    headers: { 'content-type': 'application/json' },
    peerAddress: '',
    clientLeft: false,
    signal: new AbortController().signal,
    readBody: async () => Buffer.from(stringifyJson(request.body)),
  };
  return found.endpoint.plan({ call, params: found.params, userId });
}

export async function quoteOf(estimate: Estimate, group: string): Promise<Receipt & { model: string }> {
  return { ...(await priceUpFront(estimate, group, new Date())).receipt, model: estimate.model };
}

export function quoteEndpoint(match: Matcher): Endpoint {
  return {
    method: 'POST',
    path: '/v1/quote',
    summary: 'What a request would be charged up front, with no vendor call',
    body: quoteSchema,
    async handle({ call, caller }) {
      const request = validate(quoteSchema, parseJsonKeepingBigInts(await call.readBody()));
      const estimate = await estimateRequest(match, request, caller.userId);
      assertModelAllowed(caller, estimate.model);
      return jsonReply(await quoteOf(estimate, caller.group));
    },
  };
}
