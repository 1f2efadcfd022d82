import { route } from '@/lib/http/route';
import { ownTaskDetail } from '@/lib/task-log/detail';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'user',
  summary: 'Read one of your tasks with its receipts and timeline',
  params: taskParams,
  handle: ({ actor, params }) => ownTaskDetail(actor.id, params.id),
});
