import { route } from '@/lib/http/route';
import { callbackSecret, replaceCallbackSecret } from '@/lib/tasks/callbacks/secret';

export const GET = route({
  access: 'user',
  summary: 'Show the secret that signs your task callbacks',
  handle: async ({ actor }) => ({ secret: await callbackSecret(actor.id) }),
});

export const POST = route({
  access: 'user',
  summary: 'Replace the secret that signs your task callbacks',
  handle: async ({ actor }) => ({ secret: await replaceCallbackSecret(actor) }),
});
