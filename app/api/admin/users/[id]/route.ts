import { findUser } from '@/lib/accounts/find-user';
import { userChangesSchema } from '@/lib/accounts/schemas';
import { updateUser } from '@/lib/accounts/update-user';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const GET = route({
  access: 'admin',
  summary: 'A user, with their balance',
  params: idParams,
  handle: ({ params }) => findUser(params.id),
});

export const PATCH = route({
  access: 'admin',
  summary: 'Change a user’s profile, group, role or status',
  params: idParams,
  body: userChangesSchema,
  handle: ({ actor, params, body }) => updateUser(actor, params.id, body),
});
