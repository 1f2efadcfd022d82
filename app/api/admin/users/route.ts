import { createUser } from '@/lib/accounts/create-user';
import { listUsers, userQuery } from '@/lib/accounts/list-users';
import { newUserSchema } from '@/lib/accounts/schemas';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'admin',
  summary: 'Search and sort users',
  query: userQuery,
  handle: ({ query }) => listUsers(query),
});

export const POST = route({
  access: 'admin',
  summary: 'Create a user',
  body: newUserSchema,
  handle: ({ actor, body }) => createUser(actor, body),
});
