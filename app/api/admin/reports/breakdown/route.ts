import { route } from '@/lib/http/route';
import { breakdown } from '@/lib/reports/breakdown';
import { operatorFigures } from '@/lib/reports/figures';
import { breakdownQuery } from '@/lib/reports/schemas';

export const GET = route({
  access: 'admin',
  summary: 'Report a period by model, by channel or for the ten biggest spenders',
  query: breakdownQuery,
  handle: ({ query }) => breakdown(query, operatorFigures),
});
