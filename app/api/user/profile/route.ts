import { findUser } from '@/lib/accounts/find-user';
import { profileSchema } from '@/lib/accounts/schemas';
import { updateUser } from '@/lib/accounts/update-user';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'user',
  summary: 'Your profile and balance',
  handle: ({ actor }) => findUser(actor.id),
});

export const PATCH = route({
  access: 'user',
  summary: 'Change your display name or email address',
  body: profileSchema,
  handle: ({ actor, body }) => updateUser(actor, actor.id, body),
});
