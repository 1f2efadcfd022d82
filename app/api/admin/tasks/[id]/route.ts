import { route } from '@/lib/http/route';
import { taskDetail } from '@/lib/task-log/detail';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'admin',
  summary: 'Read a task with its receipts, timeline and vendor exchange',
  params: taskParams,
  handle: ({ params }) => taskDetail(params.id),
});
