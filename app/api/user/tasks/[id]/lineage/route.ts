import { route } from '@/lib/http/route';
import { familyOf } from '@/lib/task-log/lineage';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'user',
  summary: 'Read the whole family of one of your tasks, with the total of each branch',
  params: taskParams,
  handle: ({ actor, params }) => familyOf({ ...params, userId: actor.id }),
});
