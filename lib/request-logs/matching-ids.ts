import { db } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import type { LogFilter } from '@/lib/request-logs/schemas';

/**
 * Finds a page of the log in a time that does not grow with the log.
 *
 * An index for each filter would slow every call and still not be enough: two common values that seldom meet, such
 * as a model and a channel that does not serve it, make PostgreSQL read every row of one of them. Instead:
 *
 * 1. A filter that many rows pass fills its page from the newest rows, by the primary key.
 * 2. Any other uses one of two indexes that hold all the filter columns, with the id last. For a column that is not
 *    filtered, the query hops from each distinct value to the next. Every combination that it reaches is a run of ids
 *    in order, and the page lies within the runs whose heads are newest.
 */
const { sql, raw, join } = Prisma;

const NEWEST_ROWS_PER_RESULT = 100;
const AFTER_EVERY_ID = '~';

type Column = [name: string, wanted: string | number | undefined];

interface Search {
  columns: Column[];
  gte: string;
  lt: string;
  limit: number;
}

/** The columns of the index that serves this filter, in its order. */
async function indexColumns({ userId, keyId, channelId, outcome, model }: LogFilter): Promise<Column[]> {
  const route: Column[] = [
    ['coalesce(channel_id, 0)', channelId],
    ['outcome', outcome],
    ['model', model],
  ];
  if (userId === undefined && keyId === undefined) return route;
  const owner = userId ?? (await db().apiKey.findUnique({ where: { id: keyId }, select: { userId: true } }))?.userId;
  return [['user_id', owner ?? 0], ['key_id', keyId], ...route];
}

/** Free calls, such as status polls, would bury the rest, so they show only when asked for. */
const shownByDefault = (name: string, value: Prisma.Sql) =>
  name === 'outcome' ? sql`${value} <> 'unbilled'` : sql`true`;

function amongNewest({ columns, gte, lt, limit }: Search): Prisma.Sql {
  const tests = columns.map(([name, wanted]) =>
    wanted === undefined ? shownByDefault(name, raw(name)) : sql`${raw(name)} = ${wanted}`,
  );
  return sql`
    SELECT id FROM (
      SELECT id, user_id, key_id, channel_id, outcome, model FROM request_logs
      WHERE id >= ${gte} AND id < ${lt} ORDER BY id DESC LIMIT ${limit * NEWEST_ROWS_PER_RESULT}
    ) newest WHERE ${join(tests, ' AND ')} ORDER BY id DESC LIMIT ${limit}`;
}

function distinctValues(name: string, where: Prisma.Sql): Prisma.Sql {
  const column = raw(name);
  return sql`
    WITH RECURSIVE hop (value) AS (
      (SELECT ${column} FROM request_logs WHERE ${where} ORDER BY 1 LIMIT 1)
      UNION ALL
      SELECT (SELECT ${column} FROM request_logs WHERE ${where} AND ${column} > hop.value ORDER BY 1 LIMIT 1)
      FROM hop WHERE value IS NOT NULL
    ) SELECT value FROM hop WHERE value IS NOT NULL AND ${shownByDefault(name, raw('value'))}`;
}

function acrossRuns({ columns, gte, lt, limit }: Search): Prisma.Sql {
  const hops: Prisma.Sql[] = [];
  const values: Prisma.Sql[] = [];
  const equalTo = (prefix: Prisma.Sql[]) =>
    join(
      [sql`true`, ...columns.flatMap(([name], at) => (prefix[at] ? sql`${raw(name)} = ${prefix[at]}` : []))],
      ' AND ',
    );
  for (const [at, [name, wanted]] of columns.entries()) {
    const type = raw(typeof wanted === 'number' ? 'int' : 'text');
    const source =
      wanted === undefined ? distinctValues(name, equalTo(values)) : sql`SELECT ${wanted}::${type} AS value`;
    hops.push(sql`LATERAL (${source}) ${raw(`column_${at}`)}`);
    values.push(raw(`column_${at}.value`));
  }
  // Comparing the model and the id as a pair keeps the planner from walking the primary key instead.
  const newestOfRun = (run: Prisma.Sql[], count: number) => sql`
    SELECT id FROM request_logs WHERE ${equalTo(run.slice(0, -1))}
      AND (model, id) >= (${run.at(-1)}, ${gte}) AND (model, id) < (${run.at(-1)}, ${lt})
    ORDER BY model DESC, id DESC LIMIT ${count}`;
  const aliases = columns.map((_, at) => raw(`value_${at}`));
  return sql`
    SELECT found.id FROM (
      SELECT ${join(values)} FROM ${join(hops)}, LATERAL (${newestOfRun(values, 1)}) head
      ORDER BY head.id DESC LIMIT ${limit}
    ) run (${join(aliases)}), LATERAL (${newestOfRun(aliases, limit)}) found
    ORDER BY found.id DESC LIMIT ${limit}`;
}

/** The newest ids in the range that pass the filter. */
export async function matchingIds(filter: LogFilter, range: { gte?: string; lt?: string }, limit: number) {
  const search = { columns: await indexColumns(filter), gte: range.gte ?? '', lt: range.lt ?? AFTER_EVERY_ID, limit };
  const idsOf = async (query: Prisma.Sql) => (await db().$queryRaw<{ id: string }[]>(query)).map((row) => row.id);
  const newest = await idsOf(amongNewest(search));
  return newest.length === limit ? newest : idsOf(acrossRuns(search));
}
