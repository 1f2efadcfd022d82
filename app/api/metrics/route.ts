import { route } from '@/lib/http/route';
import { scrape } from '@/lib/metrics/scrape';

export const GET = route({
  access: 'public',
  summary: 'Prometheus metrics, for the bearer of METRICS_TOKEN',
  handle: ({ request }) => scrape(request.headers.get('authorization')),
});
