import { removeKey, setKeyStatus } from '@/lib/channels/keys';
import { channelKeyParams, keyPatchSchema } from '@/lib/channels/schemas';
import { route } from '@/lib/http/route';

export const PATCH = route({
  access: 'admin',
  summary: 'Enable or disable a vendor key',
  params: channelKeyParams,
  body: keyPatchSchema,
  handle: ({ actor, params, body }) => setKeyStatus(actor, params.id, params.keyId, body),
});

export const DELETE = route({
  access: 'admin',
  summary: 'Remove a vendor key; its open tasks still finish',
  params: channelKeyParams,
  handle: ({ actor, params }) => removeKey(actor, params.id, params.keyId),
});
