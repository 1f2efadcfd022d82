import { createKey } from '@/lib/accounts/create-key';
import { newKeySchema } from '@/lib/accounts/key-schemas';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const POST = route({
  access: 'admin',
  summary: 'Make a key for a user',
  params: idParams,
  body: newKeySchema,
  handle: ({ actor, params, body }) => createKey(actor, params.id, body),
});
