import { route } from '@/lib/http/route';
import { pageQuery } from '@/lib/http/schemas';
import { listFamilies } from '@/lib/task-log/lineage';
import { familyFilter } from '@/lib/task-log/schemas';

export const GET = route({
  access: 'admin',
  summary: 'List families of videos, newest first',
  query: familyFilter.extend(pageQuery.shape),
  handle: ({ query }) => listFamilies(query),
});
