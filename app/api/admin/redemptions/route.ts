import { route } from '@/lib/http/route';
import { createBatch } from '@/lib/redemptions/batches';
import { listBatches } from '@/lib/redemptions/list';
import { batchQuery, newBatchSchema } from '@/lib/redemptions/schemas';

export const GET = route({
  access: 'admin',
  summary: 'List batches of redemption codes, newest first',
  query: batchQuery,
  handle: ({ query }) => listBatches(query),
});

export const POST = route({
  access: 'admin',
  summary: 'Make a batch of redemption codes',
  body: newBatchSchema,
  handle: ({ actor, body }) => createBatch(actor, body),
});
