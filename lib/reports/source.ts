import { Prisma } from '@/lib/db/generated/client';
import { DAY_MS } from '@/lib/durations';
import { ceilTo, floorTo, type Span } from '@/lib/reports/calendar';
import { MEASURES } from '@/lib/reports/figures';
import type { Scope } from '@/lib/reports/rollups';
import type { ReportFilter } from '@/lib/reports/schemas';

const { sql, raw, join, empty } = Prisma;
const COLUMNS = raw(`starts_at, user_id, channel_id, model, ${MEASURES.join(', ')}`);

/** Selects `Sums`. */
export const SUMS_AS_TEXT = raw(MEASURES.map((name) => `sum(${name})::text AS ${name}`).join(', '));

export const moment = (ms: number) => sql`to_timestamp(${ms / 1000}::float8)`;
const during = ({ fromMs, toMs }: Span) => sql`starts_at >= ${moment(fromMs)} AND starts_at < ${moment(toMs)}`;

/** Whose rows to read: some users', or everybody's. */
interface Selection extends Omit<ReportFilter, 'userId'> {
  userIds?: number[];
}

/** A subquery of roll-ups and of the deltas not yet folded. One statement sees a fold wholly or not at all. */
function rowsOf(span: Span, parts: [Scope, Span][], { userIds, channelId, model }: Selection): Prisma.Sql {
  const owned = sql`AND user_id = ANY (${userIds ?? [0]}::int[])`;
  const matching = sql`${channelId === undefined ? empty : sql`AND channel_id = ${channelId}`}
    ${model === undefined ? empty : sql`AND model = ${model}`}`;
  const folded = parts.map(
    ([scope, part]) =>
      sql`SELECT ${COLUMNS} FROM usage_rollups WHERE scope = ${scope} ${owned} AND ${during(part)} ${matching}`,
  );
  const waiting = sql`SELECT ${COLUMNS} FROM usage_deltas WHERE ${during(span)} ${userIds ? owned : empty} ${matching}`;
  return sql`(${join([...folded, waiting], ' UNION ALL ')}) used`;
}

/** Whole UTC days from the day scope, and what is left at either end from the quarter hours. */
function byDays(span: Span, quarters: Scope, days: Scope): [Scope, Span][] {
  const whole = { fromMs: ceilTo(DAY_MS, span.fromMs), toMs: floorTo(DAY_MS, span.toMs) };
  if (whole.fromMs >= whole.toMs) return [[quarters, span]];
  return [
    [quarters, { fromMs: span.fromMs, toMs: whole.fromMs }],
    [days, whole],
    [quarters, { fromMs: whole.toMs, toMs: span.toMs }],
  ];
}

/** Rows that tell the time to the quarter hour. */
export function rowsByTime(span: Span, { userId, channelId, model }: ReportFilter): Prisma.Sql {
  if (userId !== undefined) return rowsOf(span, [['user', span]], { userIds: [userId], channelId, model });
  return rowsOf(span, [[(channelId ?? model) === undefined ? 'total' : 'route', span]], { channelId, model });
}

/** Rows that tell the channel and the model. */
export function rowsByRoute(span: Span, filter: ReportFilter): Prisma.Sql {
  if (filter.userId !== undefined) return rowsByTime(span, filter);
  return rowsOf(span, byDays(span, 'route', 'route_day'), filter);
}

/** Rows that tell the user. */
export function rowsByUser(span: Span, userIds: number[]): Prisma.Sql {
  return rowsOf(span, byDays(span, 'user', 'user_day'), { userIds });
}

/** The fewest rows that add up to the total. */
export function rowsInTotal(span: Span, filter: ReportFilter): Prisma.Sql {
  if ((filter.channelId ?? filter.model) !== undefined) return rowsByRoute(span, filter);
  return filter.userId === undefined ? rowsByTime(span, filter) : rowsByUser(span, [filter.userId]);
}
