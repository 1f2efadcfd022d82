// A vendor shows a stored response to the key that made it, and all customers share that key. So the gateway keeps
// who owns each id, and sends a request that names one to that key alone.

import { db } from '@/lib/db/client';
import { isStorable } from '@/lib/db/storable';
import { HOUR_MS } from '@/lib/durations';
import { ApiError, invalidField } from '@/lib/errors';
import type { Job } from '@/lib/jobs/job';
import { fieldsOf, listOf } from '@/lib/vendors/fields';
import type { ResponsesMeter } from '@/lib/vendors/openai/responses-meter';

/** As long as OpenAI keeps a response. */
const KEPT_MS = 30 * 24 * HOUR_MS;
const MAX_ID_LENGTH = 500;
const MAX_NAMED_IDS = 10_000;
const MAX_CONTEXT_TOKENS = 10_000_000;

const isId = (id: string) => id !== '' && id.length <= MAX_ID_LENGTH && isStorable(id);
const notFound = (id: string) => new ApiError('not_found', `No response or item has the id ${id.slice(0, 200)}.`);

export async function ownResponse(id: string, userId: number) {
  const ref = await db().responseRef.findUnique({ where: { id_userId: { id, userId } } });
  if (!ref) throw notFound(id);
  return ref;
}

/** The ids that a request names. A reference must exist. A whole item may bear an id of the client's own making. */
function namedIds(previousId: string | null | undefined, input: unknown): Map<string, { isReference: boolean }> {
  const named = new Map<string, { isReference: boolean }>();
  for (const { id, type, role } of listOf(input).map(fieldsOf)) {
    if (typeof id !== 'string' || named.get(id)?.isReference) continue;
    named.set(id, { isReference: type === 'item_reference' || (!type && !role) });
  }
  if (previousId) named.set(previousId, { isReference: true });
  if (named.size > MAX_NAMED_IDS) throw invalidField('input', `Must name at most ${MAX_NAMED_IDS} ids`);
  return named;
}

/** Where a request must go because of the stored state that it names. An operator's quote may name anyone's. */
export async function storedState(previousId: string | null | undefined, input: unknown, userId: number | undefined) {
  const named = namedIds(previousId, input);
  const ids = [...named.keys()].filter(isId);
  const refs = ids.length === 0 ? [] : await db().responseRef.findMany({ where: { id: { in: ids } } });
  const taken = new Set(refs.map(({ id }) => id));
  const own = new Map(refs.filter((ref) => ref.userId === (userId ?? ref.userId)).map((ref) => [ref.id, ref]));
  for (const [id, { isReference }] of named) if (!own.has(id) && (isReference || taken.has(id))) throw notFound(id);

  const previous = own.get(previousId ?? '');
  // The vendor looks up a reasoning item even when it is given whole. A whole message can go anywhere.
  const needed = ids.findLast((id) => own.has(id) && (named.get(id)?.isReference || id.startsWith('rs_')));
  return {
    pinnedKeyId: (previous ?? own.get(needed ?? ''))?.channelKeyId,
    contextTokens: previous?.contextTokens ?? 0,
  };
}

export async function rememberResponse(
  { responseId, itemIds, reported }: ResponsesMeter,
  owner: { userId: number; channelKeyId: number; model: string },
): Promise<void> {
  const contextTokens = Math.min((reported?.input ?? 0) + (reported?.output ?? 0), MAX_CONTEXT_TOKENS);
  const data = [responseId, ...itemIds].filter(isId).map((id) => ({ id, contextTokens, ...owner }));
  await db().responseRef.createMany({ data, skipDuplicates: true });
}

export const forgetResponsesJob: Job = {
  name: 'forget-responses',
  everyMs: () => HOUR_MS,
  async run() {
    await db().responseRef.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) } } });
  },
};
