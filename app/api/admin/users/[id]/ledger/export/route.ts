import { findUser } from '@/lib/accounts/find-user';
import { exportStatement, statementFilter } from '@/lib/accounts/statement';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const GET = route({
  access: 'admin',
  summary: 'Download a user’s ledger as CSV',
  params: idParams,
  query: statementFilter,
  handle: async ({ params, query }) => exportStatement((await findUser(params.id)).id, query),
});
