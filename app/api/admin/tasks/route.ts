import { route } from '@/lib/http/route';
import { pageQuery } from '@/lib/http/schemas';
import { listTasks } from '@/lib/task-log/list';
import { taskFilter } from '@/lib/task-log/schemas';

export const GET = route({
  access: 'admin',
  summary: 'List video tasks, newest first',
  query: taskFilter.extend(pageQuery.shape),
  handle: ({ query }) => listTasks(query),
});
