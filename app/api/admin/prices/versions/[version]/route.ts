import { route } from '@/lib/http/route';
import { readVersion, versionParams } from '@/lib/price-book/history';

export const GET = route({
  access: 'admin',
  summary: 'Read the price book at one version, and what that version changed',
  params: versionParams,
  handle: ({ params }) => readVersion(params.version),
});
