import { route } from '@/lib/http/route';
import { requestDetail } from '@/lib/request-logs/detail';
import { requestIdParams } from '@/lib/request-logs/schemas';

export const GET = route({
  access: 'admin',
  summary: 'Read a request with its receipt, ledger entries and attempts',
  params: requestIdParams,
  handle: ({ params }) => requestDetail(params.id),
});
