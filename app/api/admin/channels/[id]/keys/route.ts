import { addKeys, orderKeys } from '@/lib/channels/keys';
import { keyOrderSchema, newKeysSchema } from '@/lib/channels/schemas';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const POST = route({
  access: 'admin',
  summary: 'Add vendor keys to a channel',
  params: idParams,
  body: newKeysSchema,
  handle: ({ actor, params, body }) => addKeys(actor, params.id, body.keys),
});

export const PATCH = route({
  access: 'admin',
  summary: 'Reorder a channel’s keys',
  params: idParams,
  body: keyOrderSchema,
  handle: ({ actor, params, body }) => orderKeys(actor, params.id, body.ids),
});
