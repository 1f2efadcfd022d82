import { connectionSchema } from '@/lib/channels/schemas';
import { route } from '@/lib/http/route';
import { connectionVendorModels } from '@/lib/relay/check-channel';

export const POST = route({
  access: 'admin',
  summary: 'Ask a vendor for its models, before saving a channel',
  body: connectionSchema,
  handle: ({ body }) => connectionVendorModels(body),
});
