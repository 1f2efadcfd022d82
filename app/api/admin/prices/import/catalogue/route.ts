import { route } from '@/lib/http/route';
import { catalogueProviders, readProvider, readServed } from '@/lib/price-import/catalogue';
import { channelModels, importPrices } from '@/lib/price-import/import-prices';
import { catalogueImportQuery } from '@/lib/price-import/options';

export const GET = route({
  access: 'admin',
  summary: 'List the providers in the built-in price catalogue',
  handle: catalogueProviders,
});

export const POST = route({
  access: 'admin',
  summary: "Preview or import vendors' list prices from the built-in catalogue",
  query: catalogueImportQuery,
  handle: ({ actor, query }) =>
    importPrices(
      actor,
      async (book) => (query.provider ? readProvider(query.provider) : readServed(await channelModels(), book)),
      query,
    ),
});
