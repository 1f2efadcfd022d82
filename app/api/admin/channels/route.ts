import { createChannel } from '@/lib/channels/create-channel';
import { listChannels } from '@/lib/channels/read-channels';
import { channelQuery, newChannelSchema } from '@/lib/channels/schemas';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'admin',
  summary: 'List channels, oldest first',
  query: channelQuery,
  handle: ({ query }) => listChannels(query),
});

export const POST = route({
  access: 'admin',
  summary: 'Add a channel',
  body: newChannelSchema,
  handle: ({ actor, body }) => createChannel(actor, body),
});
