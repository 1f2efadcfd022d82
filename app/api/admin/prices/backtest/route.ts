import { z } from 'zod';
import { route } from '@/lib/http/route';
import { backtest } from '@/lib/price-book/backtest';
import { priceChangesSchema } from '@/lib/pricing/changes';

export const POST = route({
  access: 'admin',
  summary: 'Reprice recent calls under unsaved changes',
  body: z.strictObject({ changes: priceChangesSchema, days: z.int().min(1).max(30).default(7) }),
  handle: ({ body }) => backtest(body.changes, body.days),
});
