import { readChannel } from '@/lib/channels/read-channels';
import { channelPatchSchema } from '@/lib/channels/schemas';
import { removeChannel, updateChannel } from '@/lib/channels/update-channel';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const GET = route({
  access: 'admin',
  summary: 'Read a channel, with the state of each key',
  params: idParams,
  handle: ({ params }) => readChannel(params.id),
});

export const PATCH = route({
  access: 'admin',
  summary: 'Change the fields named; `keys` replaces the whole list',
  params: idParams,
  body: channelPatchSchema,
  async handle({ actor, params, body }) {
    await updateChannel(actor, params.id, body);
    return readChannel(params.id);
  },
});

export const DELETE = route({
  access: 'admin',
  summary: 'Remove a channel; its open tasks still finish',
  params: idParams,
  handle: ({ actor, params }) => removeChannel(actor, params.id),
});
