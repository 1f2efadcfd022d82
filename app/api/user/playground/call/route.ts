import { route } from '@/lib/http/route';
import { callWithOwnKey, playgroundCallSchema } from '@/lib/playground/call';

export const POST = route({
  access: 'user',
  summary: 'Call a paid endpoint on one of your keys, and get that endpoint’s own reply',
  body: playgroundCallSchema,
  handle: ({ actor, body, request }) => callWithOwnKey(actor.id, body, request),
});
