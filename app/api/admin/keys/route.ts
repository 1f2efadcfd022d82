import { keyQuery } from '@/lib/accounts/key-schemas';
import { listKeys } from '@/lib/accounts/list-keys';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'admin',
  summary: 'List everyone’s keys, newest first',
  query: keyQuery,
  handle: ({ query }) => listKeys(query),
});
