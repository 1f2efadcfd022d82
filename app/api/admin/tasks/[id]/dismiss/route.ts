import { route } from '@/lib/http/route';
import { taskParams } from '@/lib/tasks/model';
import { dismissAttention } from '@/lib/tasks/operator';

export const POST = route({
  access: 'admin',
  summary: 'Clear a task’s call for attention',
  params: taskParams,
  handle: ({ params, actor }) => dismissAttention(params.id, actor),
});
