import { z } from 'zod';
import { route } from '@/lib/http/route';
import { restoreVersion, versionParams } from '@/lib/price-book/history';

export const POST = route({
  access: 'admin',
  summary: 'Make every price what it was at this version, as a new version',
  params: versionParams,
  body: z.strictObject({ baseVersion: z.int().optional() }),
  handle: async ({ actor, params, body }) => {
    const { book, differences } = await restoreVersion(actor, params.version, body.baseVersion);
    return { version: book.version, differences };
  },
});
