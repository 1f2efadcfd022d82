import { route } from '@/lib/http/route';
import { playgroundCallSchema, quoteWithOwnKey } from '@/lib/playground/call';

export const POST = route({
  access: 'user',
  summary: 'What a request on one of your keys would be charged up front',
  body: playgroundCallSchema,
  handle: ({ actor, body }) => quoteWithOwnKey(actor.id, body),
});
