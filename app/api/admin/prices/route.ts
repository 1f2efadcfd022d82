import { db } from '@/lib/db/client';
import { route } from '@/lib/http/route';
import { offeredModels, usersByGroup } from '@/lib/price-book/offered';
import { priceBook } from '@/lib/price-book/price-book';
import { firstFreeRuleId, savePriceChanges } from '@/lib/price-book/save-changes';
import { saveChangesSchema } from '@/lib/pricing/changes';

export const GET = route({
  access: 'admin',
  summary: 'Read the whole price book, with the models that channels serve and the groups that users are in',
  handle: async () => {
    const [book, models, groups, nextRuleId] = await Promise.all([
      priceBook(),
      offeredModels(),
      usersByGroup(),
      firstFreeRuleId(db()),
    ]);
    return { book, ...models, groups, nextRuleId, readAt: new Date() };
  },
});

export const PATCH = route({
  access: 'admin',
  summary: 'Save changes to prices, ratios, scales and rules as one version, all or nothing',
  body: saveChangesSchema,
  handle: async ({ actor, body: { changes, ...options } }) => {
    const { book, differences } = await savePriceChanges(actor, changes, options);
    return { version: book.version, differences };
  },
});
