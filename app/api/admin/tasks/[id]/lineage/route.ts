import { route } from '@/lib/http/route';
import { familyOf } from '@/lib/task-log/lineage';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'admin',
  summary: 'Read a task’s whole family, with the total of each branch',
  params: taskParams,
  handle: ({ params }) => familyOf(params),
});
