import { route } from '@/lib/http/route';
import { pageQuery, rowId } from '@/lib/http/schemas';
import { listVersions } from '@/lib/price-book/history';

export const GET = route({
  access: 'admin',
  summary: 'List the versions of the price book, newest first',
  query: pageQuery.extend({ cursor: rowId.optional() }),
  handle: ({ query }) => listVersions(query.limit, query.cursor),
});
