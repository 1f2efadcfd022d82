import { route } from '@/lib/http/route';
import { needsAttention } from '@/lib/reports/attention';

export const GET = route({
  access: 'admin',
  summary: 'List what needs attention: disabled vendor keys, unpriced models, tasks and negative balances',
  handle: async () => ({ items: await needsAttention() }),
});
