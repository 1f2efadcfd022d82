import { createChannel } from '@/lib/channels/create-channel';
import { newChannelSchema } from '@/lib/channels/schemas';
import { route } from '@/lib/http/route';

export const POST = route({
  access: 'admin',
  summary: 'Add a channel',
  body: newChannelSchema,
  handle: ({ actor, body }) => createChannel(actor, body),
});
