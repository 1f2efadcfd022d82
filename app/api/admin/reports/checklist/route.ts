import { route } from '@/lib/http/route';
import { setupChecklist } from '@/lib/reports/checklist';

export const GET = route({
  access: 'admin',
  summary: 'Tell which steps to the first paid call are done',
  handle: setupChecklist,
});
