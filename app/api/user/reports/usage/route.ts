import { route } from '@/lib/http/route';
import { customerFigures } from '@/lib/reports/figures';
import { ownReportQuery } from '@/lib/reports/schemas';
import { usageReport } from '@/lib/reports/usage';

export const GET = route({
  access: 'user',
  summary: 'Report your spending and calls over time',
  query: ownReportQuery,
  handle: ({ actor, query }) => usageReport({ ...query, userId: actor.id }, customerFigures),
});
