import type { z } from 'zod';
import { ApiError, invalidField } from '@/lib/errors';
import { PEER_HEADER } from '@/lib/http/client-address';
import { stringifyJson } from '@/lib/http/json';
import { rowId } from '@/lib/http/schemas';
import { assertModelAllowed } from '@/lib/relay/billed-call';
import { type Caller, findCaller } from '@/lib/relay/caller';
import { callOf, respondTo } from '@/lib/relay/doors/web';
import { estimateRequest, quoteOf, quoteSchema } from '@/lib/relay/quote';
import { matchEndpoint } from '@/lib/relay/routes';

/** The session's cookie stays behind. The addresses go on, so a key's address list holds here too. */
const PASSED_HEADERS = [PEER_HEADER, 'x-forwarded-for', 'idempotency-key'];

export const playgroundCallSchema = quoteSchema.extend({ keyId: rowId });
type PlaygroundCall = z.infer<typeof playgroundCallSchema>;

/** Keys are stored hashed, so the console names one by its id. */
async function ownCaller(userId: number, keyId: number): Promise<Caller> {
  const caller = await findCaller({ id: keyId });
  if (caller?.userId !== userId) throw new ApiError('not_found', 'You have no such key.');
  return caller;
}

export async function quoteWithOwnKey(userId: number, { keyId, ...request }: PlaygroundCall) {
  const caller = await ownCaller(userId, keyId);
  const estimate = await estimateRequest(matchEndpoint, request, userId);
  assertModelAllowed(caller, estimate.model);
  return quoteOf(estimate, caller.group);
}

/** Makes the call as the key's holder would: the same limits, charge, log row and reply. */
export async function callWithOwnKey(userId: number, { keyId, path, body }: PlaygroundCall, from: Request) {
  const caller = await ownCaller(userId, keyId);
  const headers = [...from.headers].filter(([name]) => PASSED_HEADERS.includes(name));
  const call = callOf(
    new Request(new URL(from.url).origin + path, {
      method: 'POST',
      headers: [...headers, ['content-type', 'application/json']],
      body: stringifyJson(body),
      signal: from.signal,
    }),
  );
  if (!matchEndpoint('POST', call.path)?.endpoint.plan) throw invalidField('path', `${path} is not a paid endpoint`);
  return respondTo(call, caller);
}
