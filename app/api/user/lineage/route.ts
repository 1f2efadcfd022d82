import { route } from '@/lib/http/route';
import { pageQuery } from '@/lib/http/schemas';
import { listFamilies } from '@/lib/task-log/lineage';
import { ownFamilyFilter } from '@/lib/task-log/schemas';

export const GET = route({
  access: 'user',
  summary: 'List your families of videos, newest first',
  query: ownFamilyFilter.extend(pageQuery.shape),
  handle: ({ actor, query }) => listFamilies({ ...query, userId: actor.id }),
});
