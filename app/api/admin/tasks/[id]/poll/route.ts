import { route } from '@/lib/http/route';
import { taskParams } from '@/lib/tasks/model';
import { pollNow } from '@/lib/tasks/operator';

export const POST = route({
  access: 'admin',
  summary: 'Ask the vendor about an open task now',
  params: taskParams,
  handle: ({ params }) => pollNow(params.id),
});
