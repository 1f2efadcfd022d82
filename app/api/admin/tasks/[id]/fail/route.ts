import { route } from '@/lib/http/route';
import { failTaskSchema, taskParams } from '@/lib/tasks/model';
import { failAndRefund } from '@/lib/tasks/operator';

export const POST = route({
  access: 'admin',
  summary: 'Fail an open task and refund it',
  params: taskParams,
  body: failTaskSchema,
  handle: ({ params, body, actor }) => failAndRefund(params.id, body.reason, actor),
});
