import { Gauge, Registry } from 'prom-client';
import { withoutBearer } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { isDatabaseDown } from '@/lib/db/errors';
import { ApiError } from '@/lib/errors';
import { processMetrics } from '@/lib/metrics/cluster';
import { tokensMatch } from '@/lib/secrets';
import { settings } from '@/lib/settings';
import { isOpen, TASK_STATUSES } from '@/lib/tasks/model';

/** Figures of the whole installation, which every instance reports alike. */
async function databaseMetrics(): Promise<string> {
  const registry = new Registry();
  const gauge = (name: string, help: string, value: number) =>
    new Gauge({ name, help, registers: [registry] }).set(value);
  let isUp = true;
  try {
    gauge('tollgate_open_holds', 'Holds not yet settled or released', await db().hold.count());
    const openTasks = await db().task.count({ where: { status: { in: TASK_STATUSES.filter(isOpen) } } });
    gauge('tollgate_open_tasks', 'Video tasks that have not ended', openTasks);
    gauge('tollgate_instances', 'Serving processes on this database', await db().instance.count());
  } catch (error) {
    if (!isDatabaseDown(error)) throw error;
    isUp = false;
  }
  gauge('tollgate_database_up', '1 if the database answers', Number(isUp));
  return registry.metrics();
}

export async function scrape(authorization: string | null): Promise<Response> {
  const { metricsToken } = settings();
  if (!metricsToken) throw new ApiError('not_found', 'Metrics are off. Set METRICS_TOKEN to turn them on.');
  if (!tokensMatch(withoutBearer(authorization ?? ''), metricsToken)) {
    throw new ApiError('unauthenticated', 'Send METRICS_TOKEN as "Authorization: Bearer …".');
  }
  const parts = await Promise.all([processMetrics(), databaseMetrics()]);
  return new Response(parts.join('\n'), { headers: { 'content-type': Registry.PROMETHEUS_CONTENT_TYPE } });
}
