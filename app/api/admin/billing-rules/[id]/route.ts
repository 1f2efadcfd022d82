import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';
import { priceBook } from '@/lib/price-book/price-book';
import { ruleOf, updateRule } from '@/lib/price-book/rules';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import { rulePatchSchema } from '@/lib/pricing/changes';

export const GET = route({
  access: 'admin',
  summary: 'Read a billing rule',
  params: idParams,
  handle: async ({ params }) => ruleOf(await priceBook(), params.id),
});

export const PUT = route({
  access: 'admin',
  summary: 'Update a billing rule; fields that are left out keep their values',
  params: idParams,
  body: rulePatchSchema,
  handle: ({ actor, params, body }) => updateRule(actor, params.id, body),
});

export const DELETE = route({
  access: 'admin',
  summary: 'Remove a billing rule; the price history keeps it',
  params: idParams,
  handle: async ({ actor, params }) => {
    await savePriceChanges(actor, { removeRules: [params.id] });
  },
});
