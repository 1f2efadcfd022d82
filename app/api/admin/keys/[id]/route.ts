import { keyChangesSchema } from '@/lib/accounts/key-schemas';
import { revokeKey, updateKey } from '@/lib/accounts/update-key';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const PATCH = route({
  access: 'admin',
  summary: 'Change a key’s name, limits or status; null removes a limit',
  params: idParams,
  body: keyChangesSchema,
  handle: ({ actor, params, body }) => updateKey(actor, params, body),
});

export const DELETE = route({
  access: 'admin',
  summary: 'Revoke a key',
  params: idParams,
  handle: ({ actor, params }) => revokeKey(actor, params),
});
