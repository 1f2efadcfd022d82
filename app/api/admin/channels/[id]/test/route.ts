import { z } from 'zod';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';
import { testChannel } from '@/lib/relay/check-channel';

export const POST = route({
  access: 'admin',
  summary: 'Test every key of a channel at its vendor, or one key',
  params: idParams,
  body: z.strictObject({ keyId: z.int32().optional() }),
  handle: ({ params, body, request }) => testChannel(params.id, body.keyId, request.signal),
});
