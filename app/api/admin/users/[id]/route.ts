import { findUser } from '@/lib/accounts/find-user';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const GET = route({
  access: 'admin',
  summary: 'A user, with their balance',
  params: idParams,
  handle: ({ params }) => findUser(params.id),
});
