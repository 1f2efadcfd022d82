import { createKey } from '@/lib/accounts/create-key';
import { newKeySchema, ownKeyQuery } from '@/lib/accounts/key-schemas';
import { listKeys } from '@/lib/accounts/list-keys';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'user',
  summary: 'List your keys, newest first',
  query: ownKeyQuery,
  handle: ({ actor, query }) => listKeys({ ...query, userId: actor.id }),
});

export const POST = route({
  access: 'user',
  summary: 'Make a key',
  body: newKeySchema,
  handle: ({ actor, body }) => createKey(actor, actor.id, body),
});
