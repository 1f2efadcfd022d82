import { route } from '@/lib/http/route';
import { taskMedia } from '@/lib/task-log/media';
import { contentQuery } from '@/lib/tasks/content';
import { taskParams } from '@/lib/tasks/model';

export const GET = route({
  access: 'admin',
  summary: 'Play a task’s video, whole or by Range',
  params: taskParams,
  query: contentQuery,
  handle: ({ params, query, request }) => taskMedia(params, query, request),
});
