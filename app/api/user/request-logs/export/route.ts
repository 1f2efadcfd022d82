import { route } from '@/lib/http/route';
import { exportOwnRequests } from '@/lib/request-logs/export';
import { ownLogFilter } from '@/lib/request-logs/schemas';

export const GET = route({
  access: 'user',
  summary: 'Download your logged requests as CSV',
  query: ownLogFilter,
  handle: ({ actor, query }) => exportOwnRequests(actor.id, query),
});
