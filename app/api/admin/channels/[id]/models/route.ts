import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';
import { channelVendorModels } from '@/lib/relay/check-channel';

export const GET = route({
  access: 'admin',
  summary: 'Ask a channel’s vendor for its models',
  params: idParams,
  handle: ({ params }) => channelVendorModels(params.id),
});
