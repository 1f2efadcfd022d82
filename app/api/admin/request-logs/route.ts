import { route } from '@/lib/http/route';
import { pageQuery } from '@/lib/http/schemas';
import { listRequests } from '@/lib/request-logs/list';
import { logFilter } from '@/lib/request-logs/schemas';

export const GET = route({
  access: 'admin',
  summary: 'List logged requests, newest first',
  query: logFilter.extend(pageQuery.shape),
  handle: ({ query }) => listRequests(query),
});
