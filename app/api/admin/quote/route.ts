import { z } from 'zod';
import { DEFAULT_GROUP } from '@/lib/channels/types';
import { route } from '@/lib/http/route';
import { estimateRequest, quoteOf, quoteSchema } from '@/lib/relay/quote';
import { matchEndpoint } from '@/lib/relay/routes';

export const POST = route({
  access: 'admin',
  summary: 'What a request would be charged up front',
  body: quoteSchema.extend({ group: z.string().max(200).optional() }),
  handle: async ({ body }) =>
    quoteOf(await estimateRequest(matchEndpoint, body, undefined), body.group || DEFAULT_GROUP),
});
