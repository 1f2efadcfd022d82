import { listStatement, statementQuery } from '@/lib/accounts/statement';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'user',
  summary: 'List your ledger with its running balance, newest first',
  query: statementQuery,
  handle: ({ actor, query }) => listStatement(actor.id, query),
});
