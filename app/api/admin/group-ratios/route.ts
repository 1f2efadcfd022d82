import { route } from '@/lib/http/route';
import { priceBook } from '@/lib/price-book/price-book';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import { numberPatchSchema } from '@/lib/pricing/changes';

export const GET = route({
  access: 'admin',
  summary: 'Read the group ratios',
  handle: async () => (await priceBook()).groupRatios,
});

export const PATCH = route({
  access: 'admin',
  summary: 'Set group ratios by name; null removes one',
  body: numberPatchSchema,
  handle: async ({ actor, body }) => (await savePriceChanges(actor, { groupRatios: body })).book.groupRatios,
});
