import { z } from 'zod';
import { route } from '@/lib/http/route';
import { offeredModels, usersByGroup } from '@/lib/price-book/offered';
import { priceBook } from '@/lib/price-book/price-book';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import { priceChangesSchema } from '@/lib/pricing/changes';

export const GET = route({
  access: 'admin',
  summary: 'Read the whole price book, with the models that channels serve and the groups that users are in',
  handle: async () => {
    const [book, models, groups] = await Promise.all([priceBook(), offeredModels(), usersByGroup()]);
    return { book, ...models, groups };
  },
});

export const PATCH = route({
  access: 'admin',
  summary: 'Save changes to prices, ratios, scales and rules as one version, all or nothing',
  body: z.strictObject({
    changes: priceChangesSchema,
    baseVersion: z.int().nonnegative().optional(),
    note: z.string().max(500).optional(),
  }),
  handle: async ({ actor, body: { changes, ...options } }) => {
    const { book, differences } = await savePriceChanges(actor, changes, options);
    return { version: book.version, differences };
  },
});
