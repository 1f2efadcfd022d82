import { db, type Transaction } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { DAY_MS } from '@/lib/durations';
import { ceilTo, periodOf, QUARTER_HOUR_MS, type Span } from '@/lib/reports/calendar';
import { type Figures, operatorFigures, type Sums } from '@/lib/reports/figures';
import type { BreakdownQuery, ReportFilter } from '@/lib/reports/schemas';
import { inSnapshot } from '@/lib/reports/snapshot';
import { rowsByRoute, SUMS_AS_TEXT } from '@/lib/reports/source';
import { topUsers } from '@/lib/reports/top-users';
import { channelNames } from '@/lib/request-logs/names';

type Named = Sums & { id: string | number; name: string };

function sumsBy<Id>(tx: Transaction, column: 'model' | 'channel_id', span: Span, filter: ReportFilter) {
  return tx.$queryRaw<(Sums & { id: Id })[]>`
    SELECT ${Prisma.raw(column)} AS id, ${SUMS_AS_TEXT} FROM ${rowsByRoute(span, filter)}
    GROUP BY 1 HAVING sum(calls) + sum(faults) > 0 ORDER BY sum(quota) DESC, sum(calls) DESC, 1`;
}

async function namedSums(query: BreakdownQuery): Promise<Named[]> {
  const period = periodOf(query);
  if (query.by === 'model') {
    const rows = await inSnapshot((tx) => sumsBy<string>(tx, 'model', period, query));
    return rows.map((row) => ({ ...row, name: row.id }));
  }
  if (query.by === 'channel') {
    const rows = await inSnapshot((tx) => sumsBy<number>(tx, 'channel_id', period, query));
    const names = await channelNames(rows.map(({ id }) => id));
    return rows.map((row) => ({ ...row, name: names.get(row.id) ?? '' }));
  }
  const rows = await inSnapshot((tx) => topUsers(tx, period));
  const users = await db().user.findMany({
    where: { id: { in: rows.map(({ id }) => id) } },
    select: { id: true, username: true },
  });
  return rows.map((row) => ({ ...row, name: users.find(({ id }) => id === row.id)?.username ?? '' }));
}

/** A period's figures by model, by channel (0 for calls that reached none) or for the top users, by revenue. */
export async function breakdown<Shown extends Figures>(query: BreakdownQuery, figuresOf: (sums: Sums) => Shown) {
  const rows = await namedSums(query);
  return { items: rows.map((row) => ({ id: row.id, name: row.name, ...figuresOf(row) })) };
}

/** Success rate, latency and margin by channel id, up to now. A channel with no traffic is left out. */
export async function recentChannelFigures(lastMs = DAY_MS) {
  const toMs = ceilTo(QUARTER_HOUR_MS, Date.now() + 1);
  const span = { fromMs: toMs - ceilTo(QUARTER_HOUR_MS, lastMs), toMs };
  const rows = await inSnapshot((tx) => sumsBy<number>(tx, 'channel_id', span, {}));
  return new Map(rows.map((row) => [row.id, operatorFigures(row)]));
}
