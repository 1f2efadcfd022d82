import { route } from '@/lib/http/route';
import { exportRequests } from '@/lib/request-logs/export';
import { logFilter } from '@/lib/request-logs/schemas';

export const GET = route({
  access: 'admin',
  summary: 'Download logged requests as CSV',
  query: logFilter,
  handle: ({ query }) => exportRequests(query),
});
