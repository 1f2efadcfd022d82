import { z } from 'zod';
import { rowId } from '@/lib/http/schemas';
import { timeRangeQuery } from '@/lib/http/time-range';
import { OUTCOMES } from '@/lib/ledger/log-row';

const requestId = z.string().trim().max(100);

export const requestIdParams = z.object({ id: requestId });

export const ownLogFilter = timeRangeQuery.extend({
  q: requestId.optional().describe('A request id, with or without `req_`'),
  keyId: rowId.optional(),
  model: z.string().max(300).optional(),
  outcome: z.enum(OUTCOMES).optional().describe('Without it, `unbilled` calls are left out'),
});

export const logFilter = ownLogFilter.extend({ userId: rowId.optional(), channelId: rowId.optional() });

export type LogFilter = z.infer<typeof logFilter>;
