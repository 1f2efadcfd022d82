import type { Transaction } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import type { Span } from '@/lib/reports/calendar';
import type { Sums } from '@/lib/reports/figures';
import { moment, rowsByUser, SUMS_AS_TEXT } from '@/lib/reports/source';

const { sql, empty } = Prisma;
const TOP_USERS = 10;

type Spender = Sums & { id: number };

/** The starts of the UTC months that a span touches. */
function monthsOf({ fromMs, toMs }: Span): Date[] {
  const first = new Date(fromMs);
  const monthAt = (index: number) => new Date(Date.UTC(first.getUTCFullYear(), first.getUTCMonth() + index));
  const months = [monthAt(0)];
  while (monthAt(months.length).getTime() < toMs) months.push(monthAt(months.length));
  return months;
}

/** Those who spent most in each whole month. They are a first guess, which sets the bar for everybody else. */
function monthLeaders(span: Span): Prisma.Sql {
  return sql`
    SELECT DISTINCT user_id AS id FROM unnest(${monthsOf(span)}::timestamptz[]) month, LATERAL (
      SELECT user_id FROM user_months WHERE starts_at = month ORDER BY running_quota[31] DESC LIMIT ${2 * TOP_USERS}
    ) leaders`;
}

/**
 * Users by their spending over all the UTC days that a span touches, which is at least what they spent within it.
 * To reach `barQuota`, one must have spent an even share of it in some month, or have calls that are not folded yet.
 */
function spendingCeilings(span: Span, barQuota: number): Prisma.Sql {
  const months = monthsOf(span);
  const [firstDay, lastDay] = [new Date(span.fromMs).getUTCDate(), new Date(span.toMs - 1).getUTCDate()];
  const inMonths = sql`starts_at = ANY (${months}::timestamptz[])`;
  const contending = sql`AND user_id = ANY (ARRAY(
    SELECT user_id FROM user_months WHERE ${inMonths} AND running_quota[31] >= ${Math.floor(barQuota / months.length)}::bigint
    UNION SELECT user_id FROM usage_deltas))`;
  return sql`
    SELECT user_id AS id, sum(quota)::bigint AS ceiling FROM (
      SELECT user_id, running_quota[CASE WHEN starts_at = ${months.at(-1)}::timestamptz THEN ${lastDay}::int ELSE 31 END]
        - CASE WHEN starts_at = ${months[0]}::timestamptz THEN coalesce(running_quota[${firstDay - 1}::int], 0) ELSE 0 END AS quota
      FROM user_months WHERE ${inMonths} ${barQuota > 0 ? contending : empty}
      UNION ALL
      SELECT user_id, quota FROM usage_deltas WHERE starts_at >= ${moment(span.fromMs)} AND starts_at < ${moment(span.toMs)}
    ) spent WHERE quota <> 0 GROUP BY user_id ORDER BY 2 DESC, 1`;
}

/** The biggest spenders, exactly: it adds up users in the order of their ceilings until none can reach the top. */
export async function topUsers(tx: Transaction, span: Span): Promise<Spender[]> {
  let top: Spender[] = [];
  const summedIds = new Set<number>();
  const barQuota = () => Number(top[TOP_USERS - 1]?.quota ?? 0);
  async function addUp(users: { id: number }[]): Promise<void> {
    const ids = users.map(({ id }) => id).filter((id) => !summedIds.has(id));
    if (ids.length === 0) return;
    for (const id of ids) summedIds.add(id);
    const summed = await tx.$queryRaw<Spender[]>`
      SELECT user_id AS id, ${SUMS_AS_TEXT} FROM ${rowsByUser(span, ids)} GROUP BY user_id HAVING sum(quota) > 0`;
    top = [...top, ...summed].sort((a, b) => Number(b.quota) - Number(a.quota) || a.id - b.id).slice(0, TOP_USERS);
  }

  await addUp(await tx.$queryRaw<{ id: number }[]>(monthLeaders(span)));
  await tx.$executeRaw`DECLARE candidates NO SCROLL CURSOR FOR ${spendingCeilings(span, barQuota())}`;
  for (let count = 2 * TOP_USERS; ; count *= 2) {
    const candidates = await tx.$queryRawUnsafe<{ id: number; ceiling: bigint }[]>(`FETCH ${count} FROM candidates`);
    await addUp(candidates);
    if ((candidates[count - 1]?.ceiling ?? 0) <= barQuota()) return top;
  }
}
