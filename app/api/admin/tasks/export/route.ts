import { route } from '@/lib/http/route';
import { exportTasks } from '@/lib/task-log/export';
import { taskFilter } from '@/lib/task-log/schemas';

export const GET = route({
  access: 'admin',
  summary: 'Download video tasks as CSV',
  query: taskFilter,
  handle: ({ query }) => exportTasks(query),
});
