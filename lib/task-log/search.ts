import { db } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { idRange } from '@/lib/ids';
import type { PageQuery, TaskFilter } from '@/lib/task-log/schemas';
import { isOpen, TASK_STATUSES } from '@/lib/tasks/model';

const { sql } = Prisma;

/** The order of `tasks_log_idx`. Naming it keeps the planner from walking the table for a rare combination. */
const LOG_ORDER = sql`id COLLATE "POSIX"`;

/** The tasks that an id of any kind names. */
export function tasksNamed(q: string): Prisma.Sql {
  const tail = q.toLowerCase().replace(/^(task|req)_/, '');
  return sql`ARRAY(
    SELECT id FROM tasks
    WHERE id = ${`task_${tail}`} OR request_id = ${`req_${tail}`} OR vendor_task_id = ${q} OR external_id = ${q}
    UNION SELECT task_id FROM vendor_resources WHERE vendor_id = ${q})`;
}

/** The ids on a page, newest first, and one more if there is a next page. */
export async function matchingTaskIds(query: TaskFilter & PageQuery): Promise<string[]> {
  const { q, userId, channelId, model, provider, api, type, status, flag, limit } = query;
  const { gte, lt } = idRange('task', query);
  const conditions = [
    sql`true`,
    q && sql`id = ANY (${tasksNamed(q)})`,
    gte && sql`${LOG_ORDER} >= ${gte}`,
    lt && sql`${LOG_ORDER} < ${lt}`,
    userId && sql`user_id = ${userId}`,
    channelId && sql`channel_id = ${channelId}`,
    model && sql`model = ${model}`,
    provider && sql`provider = ${provider}`,
    api && sql`api = ${api}`,
    type && sql`type = ${type}`,
    status && (status === 'open' ? sql`status = ANY (${TASK_STATUSES.filter(isOpen)})` : sql`status = ${status}`),
    flag && (flag === 'attention' ? sql`attention IS NOT NULL` : sql`sold_below_cost`),
  ].filter((condition) => typeof condition === 'object');
  const rows = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM tasks WHERE ${Prisma.join(conditions, ' AND ')} ORDER BY ${LOG_ORDER} DESC LIMIT ${limit + 1}`;
  return rows.map(({ id }) => id);
}
