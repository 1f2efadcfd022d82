import { route } from '@/lib/http/route';
import { ownRequestDetail } from '@/lib/request-logs/detail';
import { requestIdParams } from '@/lib/request-logs/schemas';

export const GET = route({
  access: 'user',
  summary: 'Read one of your requests with its receipt and ledger entries',
  params: requestIdParams,
  handle: ({ actor, params }) => ownRequestDetail(actor.id, params.id),
});
