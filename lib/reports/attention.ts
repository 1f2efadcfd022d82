import { DEFAULT_GROUP } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { DAY_MS, HOUR_MS } from '@/lib/durations';
import { firstIdAt } from '@/lib/ids';
import { servedModels } from '@/lib/price-book/offered';
import { priceBook } from '@/lib/price-book/price-book';
import { findTerms } from '@/lib/pricing/terms';
import { STATUS } from '@/lib/status';

const EXAMPLES = 3;
const STUCK_AFTER_MS = HOUR_MS;
const BELOW_COST_WITHIN_MS = 7 * DAY_MS;

interface Example {
  id: string | number;
  name: string;
}

/** Each row carries the count of all, of which the rows are the first few. */
type Counted = Example & { count: number };

const taskIdAgo = (ms: number) => firstIdAt('task', new Date(Date.now() - ms));

async function unpricedModels(): Promise<Counted[]> {
  const [book, served] = await Promise.all([priceBook(), servedModels()]);
  const models = served.filter((model) => !findTerms(book, model, DEFAULT_GROUP, Date.now()));
  return models.slice(0, EXAMPLES).map((model) => ({ id: model, name: model, count: models.length }));
}

const FINDERS = {
  disabledKeys: () => db().$queryRaw<Counted[]>`
    SELECT channels.id, name || ' · ' || hint AS name, (count(*) OVER ())::int AS count
    FROM channel_keys JOIN channels ON channels.id = channel_id
    WHERE channel_keys.status = ${STATUS.autoDisabled} AND channel_keys.removed_at IS NULL
      AND channels.status = ${STATUS.enabled} AND channels.removed_at IS NULL
    ORDER BY disabled_at DESC LIMIT ${EXAMPLES}`,
  unpricedModels,
  stuckTasks: () => db().$queryRaw<Counted[]>`
    SELECT id, model AS name, (count(*) OVER ())::int AS count FROM tasks
    WHERE status IN ('submitting', 'queued', 'running') AND id < ${taskIdAgo(STUCK_AFTER_MS)}
    ORDER BY id LIMIT ${EXAMPLES}`,
  flaggedTasks: () => db().$queryRaw<Counted[]>`
    SELECT id, model AS name, (count(*) OVER ())::int AS count FROM tasks WHERE attention IS NOT NULL
    ORDER BY id DESC LIMIT ${EXAMPLES}`,
  tasksBelowCost: () => db().$queryRaw<Counted[]>`
    SELECT id, model AS name, (count(*) OVER ())::int AS count FROM tasks
    WHERE sold_below_cost AND id >= ${taskIdAgo(BELOW_COST_WITHIN_MS)} ORDER BY id DESC LIMIT ${EXAMPLES}`,
  negativeBalances: () => db().$queryRaw<Counted[]>`
    SELECT id, username AS name, (count(*) OVER ())::int AS count FROM users WHERE quota < 0
    ORDER BY quota LIMIT ${EXAMPLES}`,
};

export type ConcernKind = keyof typeof FINDERS;

/** What an operator should look at: each kind that has any, with its count and a few examples. */
export async function needsAttention(): Promise<{ kind: ConcernKind; count: number; examples: Example[] }[]> {
  const concerns = await Promise.all(
    (Object.keys(FINDERS) as ConcernKind[]).map(async (kind) => {
      const rows = await FINDERS[kind]();
      return { kind, count: rows[0]?.count ?? 0, examples: rows.map(({ id, name }) => ({ id, name })) };
    }),
  );
  return concerns.filter(({ count }) => count > 0);
}
