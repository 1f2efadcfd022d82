import { route } from '@/lib/http/route';
import { operatorFigures } from '@/lib/reports/figures';
import { reportQuery } from '@/lib/reports/schemas';
import { usageReport } from '@/lib/reports/usage';

export const GET = route({
  access: 'admin',
  summary: 'Report revenue, calls, errors, latency and open tasks over time',
  query: reportQuery,
  handle: ({ query }) => usageReport(query, operatorFigures),
});
