import { createUser } from '@/lib/accounts/create-user';
import { newUserSchema } from '@/lib/accounts/schemas';
import { route } from '@/lib/http/route';

export const POST = route({
  access: 'admin',
  summary: 'Create a user',
  body: newUserSchema,
  handle: ({ actor, body }) => createUser(actor, body),
});
