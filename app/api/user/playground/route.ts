import { route } from '@/lib/http/route';
import { playgroundChoices } from '@/lib/playground/choices';

export const GET = route({
  access: 'user',
  summary: 'List your usable keys, and the chat and video models that you can call',
  handle: ({ actor }) => playgroundChoices(actor),
});
