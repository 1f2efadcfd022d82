import { z } from 'zod';
import { route } from '@/lib/http/route';
import { priceBook } from '@/lib/price-book/price-book';
import { createRule } from '@/lib/price-book/rules';
import { ruleInputSchema } from '@/lib/pricing/rule-input';

export const GET = route({
  access: 'admin',
  summary: 'List the billing rules',
  query: z.object({ model: z.string().optional() }),
  handle: async ({ query: { model } }) =>
    (await priceBook()).rules.filter((rule) => model === undefined || rule.model === model),
});

export const POST = route({
  access: 'admin',
  summary: 'Add a billing rule',
  body: ruleInputSchema,
  handle: ({ actor, body }) => createRule(actor, body),
});
