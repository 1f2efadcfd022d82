import { keyChangesSchema } from '@/lib/accounts/key-schemas';
import { revokeKey, updateKey } from '@/lib/accounts/update-key';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const PATCH = route({
  access: 'user',
  summary: 'Change one of your keys; null removes a limit',
  params: idParams,
  body: keyChangesSchema,
  handle: ({ actor, params, body }) => updateKey(actor, { id: params.id, userId: actor.id }, body),
});

export const DELETE = route({
  access: 'user',
  summary: 'Revoke one of your keys',
  params: idParams,
  handle: ({ actor, params }) => revokeKey(actor, { id: params.id, userId: actor.id }),
});
