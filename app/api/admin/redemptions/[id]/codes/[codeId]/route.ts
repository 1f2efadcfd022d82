import { route } from '@/lib/http/route';
import { idParams, rowId } from '@/lib/http/schemas';
import { revokeCodes } from '@/lib/redemptions/batches';

export const DELETE = route({
  access: 'admin',
  summary: 'Revoke one unused code',
  params: idParams.extend({ codeId: rowId }),
  handle: ({ actor, params }) => revokeCodes(actor, params.id, params.codeId),
});
