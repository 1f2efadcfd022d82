import { route } from '@/lib/http/route';
import { pageQuery } from '@/lib/http/schemas';
import { listOwnTasks } from '@/lib/task-log/list';
import { ownTaskFilter } from '@/lib/task-log/schemas';

export const GET = route({
  access: 'user',
  summary: 'List your video tasks, newest first',
  query: ownTaskFilter.extend(pageQuery.shape),
  handle: ({ actor, query }) => listOwnTasks(actor.id, query),
});
