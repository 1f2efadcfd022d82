import { route } from '@/lib/http/route';
import { priceBook } from '@/lib/price-book/price-book';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import { numberPatchSchema } from '@/lib/pricing/changes';

export const GET = route({
  access: 'admin',
  summary: 'Read the model prices',
  handle: async () => (await priceBook()).modelPrices,
});

export const PATCH = route({
  access: 'admin',
  summary: 'Set model prices by name; null removes one',
  body: numberPatchSchema,
  handle: async ({ actor, body }) => (await savePriceChanges(actor, { modelPrices: body })).book.modelPrices,
});
