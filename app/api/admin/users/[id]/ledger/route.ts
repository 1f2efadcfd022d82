import { changeBalance } from '@/lib/accounts/change-balance';
import { findUser } from '@/lib/accounts/find-user';
import { balanceChangeSchema } from '@/lib/accounts/schemas';
import { listStatement, statementQuery } from '@/lib/accounts/statement';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const GET = route({
  access: 'admin',
  summary: 'List a user’s ledger with its running balance, newest first',
  params: idParams,
  query: statementQuery,
  handle: async ({ params, query }) => listStatement((await findUser(params.id)).id, query),
});

export const POST = route({
  access: 'admin',
  summary: 'Credit or debit a user',
  params: idParams,
  body: balanceChangeSchema,
  handle: ({ actor, params, body }) => changeBalance(actor, params.id, body),
});
