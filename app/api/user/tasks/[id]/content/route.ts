import { route } from '@/lib/http/route';
import { mediaQuery, taskMedia } from '@/lib/task-log/media';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'user',
  summary: 'Play one of your videos, whole or by Range',
  params: taskParams,
  query: mediaQuery,
  handle: ({ actor, params, query, request }) => taskMedia({ ...params, userId: actor.id }, query, request),
});
