import { oneApiSelf } from '@/lib/accounts/one-api-self';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'user',
  summary: 'Your account, in the shape of one-api',
  handle: ({ actor, request }) => oneApiSelf(actor.id, request.headers),
});
