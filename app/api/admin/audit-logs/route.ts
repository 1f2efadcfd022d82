import { auditQuery, listAuditLog } from '@/lib/audit/list';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'admin',
  summary: 'List management changes, newest first',
  query: auditQuery,
  handle: ({ query }) => listAuditLog(query),
});
