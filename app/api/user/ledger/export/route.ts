import { exportStatement, statementFilter } from '@/lib/accounts/statement';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'user',
  summary: 'Download your ledger as CSV',
  query: statementFilter,
  handle: ({ actor, query }) => exportStatement(actor.id, query),
});
