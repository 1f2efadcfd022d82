import { route } from '@/lib/http/route';
import { breakdown } from '@/lib/reports/breakdown';
import { customerFigures } from '@/lib/reports/figures';
import { ownReportQuery } from '@/lib/reports/schemas';

export const GET = route({
  access: 'user',
  summary: 'Report your spending and calls by model',
  query: ownReportQuery,
  handle: ({ actor, query }) => breakdown({ ...query, by: 'model', userId: actor.id }, customerFigures),
});
