import type { Transaction } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import type { Span } from '@/lib/reports/calendar';
import type { Sums } from '@/lib/reports/figures';
import { moment, rowsByUser, SUMS_AS_TEXT } from '@/lib/reports/source';

const TOP_USERS = 10;

const monthOf = (day: Date) => Date.UTC(day.getUTCFullYear(), day.getUTCMonth());

/** Users by their spending over all the UTC days that a span touches, which is at least what they spent within it. */
function spendingCeilings(span: Span): Prisma.Sql {
  const first = new Date(span.fromMs);
  const last = new Date(span.toMs - 1);
  const [firstMonth, lastMonth] = [moment(monthOf(first)), moment(monthOf(last))];
  return Prisma.sql`
    SELECT user_id AS id, sum(quota)::bigint AS ceiling FROM (
      SELECT user_id, running_quota[CASE WHEN starts_at = ${lastMonth} THEN ${last.getUTCDate()}::int ELSE 31 END]
        - CASE WHEN starts_at = ${firstMonth} THEN coalesce(running_quota[${first.getUTCDate() - 1}::int], 0) ELSE 0 END AS quota
      FROM user_months WHERE starts_at BETWEEN ${firstMonth} AND ${lastMonth}
      UNION ALL
      SELECT user_id, quota FROM usage_deltas WHERE starts_at >= ${moment(span.fromMs)} AND starts_at < ${moment(span.toMs)}
    ) spent WHERE quota <> 0 GROUP BY user_id ORDER BY 2 DESC, 1`;
}

/** The biggest spenders, exactly: it adds up users in the order of their ceilings until none can reach the top. */
export async function topUsers(tx: Transaction, span: Span): Promise<(Sums & { id: number })[]> {
  await tx.$executeRaw`DECLARE candidates NO SCROLL CURSOR FOR ${spendingCeilings(span)}`;
  let top: (Sums & { id: number })[] = [];
  for (let count = 2 * TOP_USERS; ; count *= 2) {
    const candidates = await tx.$queryRawUnsafe<{ id: number; ceiling: bigint }[]>(`FETCH ${count} FROM candidates`);
    const ids = candidates.map(({ id }) => id);
    const summed = await tx.$queryRaw<typeof top>`
      SELECT user_id AS id, ${SUMS_AS_TEXT} FROM ${rowsByUser(span, ids)} GROUP BY user_id HAVING sum(quota) > 0`;
    top = [...top, ...summed].sort((a, b) => Number(b.quota) - Number(a.quota) || a.id - b.id).slice(0, TOP_USERS);
    const lowestCeiling = candidates[count - 1]?.ceiling ?? 0;
    if (lowestCeiling <= Number(top[TOP_USERS - 1]?.quota ?? 0)) return top;
  }
}
