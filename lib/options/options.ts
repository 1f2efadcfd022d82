import { cached } from '@/lib/db/cache';
import { db } from '@/lib/db/client';
import { DEFAULT_OPTIONS, type Options, optionsSchema } from '@/lib/options/schema';

export const options = cached('options', async (): Promise<Options> => {
  const rows = await db().option.findMany({ where: { name: { in: Object.keys(DEFAULT_OPTIONS) } } });
  return optionsSchema.parse({
    ...DEFAULT_OPTIONS,
    ...Object.fromEntries(rows.map(({ name, value }) => [name, value])),
  });
});
