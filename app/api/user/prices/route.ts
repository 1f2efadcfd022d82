import { route } from '@/lib/http/route';
import { priceListFor } from '@/lib/price-book/offered';

export const GET = route({
  access: 'user',
  summary: 'List the prices of the models that your group can call',
  handle: async ({ actor: { group } }) => ({ group, models: await priceListFor(group) }),
});
