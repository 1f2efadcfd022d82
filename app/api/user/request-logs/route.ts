import { route } from '@/lib/http/route';
import { pageQuery } from '@/lib/http/schemas';
import { listOwnRequests } from '@/lib/request-logs/list';
import { ownLogFilter } from '@/lib/request-logs/schemas';

export const GET = route({
  access: 'user',
  summary: 'List your logged requests, newest first',
  query: ownLogFilter.extend(pageQuery.shape),
  handle: ({ actor, query }) => listOwnRequests(actor.id, query),
});
