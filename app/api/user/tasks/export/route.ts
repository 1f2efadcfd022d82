import { route } from '@/lib/http/route';
import { exportOwnTasks } from '@/lib/task-log/export';
import { ownTaskFilter } from '@/lib/task-log/schemas';

export const GET = route({
  access: 'user',
  summary: 'Download your video tasks as CSV',
  query: ownTaskFilter,
  handle: ({ actor, query }) => exportOwnTasks(actor.id, query),
});
