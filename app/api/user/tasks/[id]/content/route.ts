import { route } from '@/lib/http/route';
import { taskMedia } from '@/lib/task-log/media';
import { contentQuery } from '@/lib/tasks/content';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'user',
  summary: 'Play one of your videos, whole or by Range',
  params: taskParams,
  query: contentQuery,
  handle: ({ actor, params, query, request }) => taskMedia({ ...params, userId: actor.id }, query, request),
});
