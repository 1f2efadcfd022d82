import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';
import { revokeCodes } from '@/lib/redemptions/batches';
import { listCodes } from '@/lib/redemptions/list';
import { batchQuery } from '@/lib/redemptions/schemas';

export const GET = route({
  access: 'admin',
  summary: 'List a batch’s codes, with who redeemed each',
  params: idParams,
  query: batchQuery,
  handle: ({ params, query }) => listCodes(params.id, query),
});

export const DELETE = route({
  access: 'admin',
  summary: 'Revoke a batch’s unused codes',
  params: idParams,
  handle: ({ actor, params }) => revokeCodes(actor, params.id),
});
