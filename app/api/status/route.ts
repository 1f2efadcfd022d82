import { route } from '@/lib/http/route';
import { publicStatus } from '@/lib/options/public-status';

export const GET = route({
  access: 'public',
  summary: 'Quota per US dollar, display currency, exchange rate, and whether sign-up is open',
  handle: publicStatus,
});
