import { route } from '@/lib/http/route';
import { mediaQuery, taskMedia } from '@/lib/task-log/media';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'admin',
  summary: 'Play a task’s video, whole or by Range',
  params: taskParams,
  query: mediaQuery,
  handle: ({ params, query, request }) => taskMedia(params, query, request),
});
