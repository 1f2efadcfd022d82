import { setImmediate } from 'node:timers/promises';
import { db } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { DAY_MS } from '@/lib/durations';
import { firstIdAt } from '@/lib/ids';
import { applyChanges, type PriceChanges } from '@/lib/pricing/changes';
import { type Comparison, compareBooks, type Reach, reachOf } from '@/lib/pricing/compare';
import { usageSchema } from '@/lib/pricing/stored';
import { priceBook } from './price-book';

const MAX_CALLS = 20_000;
const CALLS_BETWEEN_PAUSES = 250;
const MOST_AFFECTED = 10;
const HASH_RANGE = 2 ** 31;

interface LoggedCall {
  userId: number;
  model: string;
  group: string;
  usage: unknown;
}

interface Revenue {
  calls: number;
  currentQuota: number;
  draftQuota: number;
}

function chargedCalls(since: Date, { models, groups, everything }: Reach): Prisma.Sql {
  // A charged call has a channel. Naming them all lets the log's route index find a model's calls by itself.
  const ofModels = Prisma.sql`coalesce(channel_id, 0) = ANY(ARRAY(SELECT id FROM channels)) AND model = ANY(${models})`;
  const ofGroupsToo = Prisma.sql`(model = ANY(${models}) OR "group" = ANY(${groups}))`;
  const reached = everything ? Prisma.sql`true` : groups.length > 0 ? ofGroupsToo : ofModels;
  return Prisma.sql`
    FROM request_logs WHERE id >= ${firstIdAt('req', since)} AND outcome IN ('success', 'partial') AND ${reached}`;
}

function addTo<Key>(totals: Map<Key, Revenue>, key: Key, { currentQuota, draftQuota }: Comparison): void {
  const total = totals.get(key) ?? { calls: 0, currentQuota: 0, draftQuota: 0 };
  total.calls++;
  total.currentQuota += currentQuota ?? 0;
  total.draftQuota += draftQuota ?? 0;
  totals.set(key, total);
}

function scaled(revenue: Revenue | undefined, factor: number): Revenue {
  return {
    calls: Math.round((revenue?.calls ?? 0) * factor),
    currentQuota: Math.round((revenue?.currentQuota ?? 0) * factor),
    draftQuota: Math.round((revenue?.draftQuota ?? 0) * factor),
  };
}

function mostAffected<Key>(totals: Map<Key, Revenue>, factor: number): [Key, Revenue][] {
  const gap = ({ currentQuota, draftQuota }: Revenue) => Math.abs(draftQuota - currentQuota);
  return [...totals]
    .filter(([, revenue]) => gap(revenue) > 0)
    .sort(([, a], [, b]) => gap(b) - gap(a))
    .slice(0, MOST_AFFECTED)
    .map(([key, revenue]) => [key, scaled(revenue, factor)]);
}

/**
 * Reprices the recent calls that a draft could affect, under both the current prices and the draft, so that the gap
 * is the draft's doing alone. Past `maxCalls` it takes an even sample and scales the figures up.
 */
export async function backtest(changes: PriceChanges, days: number, maxCalls = MAX_CALLS) {
  const now = new Date();
  const current = await priceBook();
  const draft = applyChanges(current, changes, now);
  const reach = reachOf(current, draft, now);
  const source = chargedCalls(new Date(now.getTime() - days * DAY_MS), reach);

  const [total] = await db().$queryRaw<{ calls: number }[]>`SELECT count(*)::float8 AS calls ${source}`;
  const calls = total?.calls ?? 0;
  const sampled = calls > maxCalls;
  // A hash rather than random(), so that two drafts are judged on the same calls.
  const hashLimit = Math.ceil((HASH_RANGE * maxCalls) / calls);
  const sample = sampled ? Prisma.sql`AND (hashtext(id) & 2147483647) < ${hashLimit}::bigint` : Prisma.empty;
  const rows = await db().$queryRaw<LoggedCall[]>`
    SELECT user_id AS "userId", model, "group", usage FROM request_logs
    WHERE id = ANY(ARRAY(SELECT id ${source} ${sample} LIMIT ${maxCalls * 2})) AND usage IS NOT NULL`;

  const overall = new Map<'all', Revenue>();
  const byUser = new Map<number, Revenue>();
  const byModel = new Map<string, Revenue>();
  let refusedCalls = 0;
  for (const [index, { userId, model, group, usage }] of rows.entries()) {
    // This process also relays calls.
    if (index % CALLS_BETWEEN_PAUSES === 0) await setImmediate();
    const at = reach.startByModel.get(model) ?? now;
    const comparison = compareBooks(current, draft, { model, group, at, usage: usageSchema.parse(usage) });
    if (comparison.draftQuota === undefined && comparison.currentQuota !== undefined) refusedCalls++;
    addTo(overall, 'all', comparison);
    addTo(byUser, userId, comparison);
    addTo(byModel, model, comparison);
  }

  const factor = sampled ? calls / Math.max(1, rows.length) : 1;
  const users = mostAffected(byUser, factor);
  const names = await db().user.findMany({
    where: { id: { in: users.map(([id]) => id) } },
    select: { id: true, username: true },
  });
  return {
    days,
    ...scaled(overall.get('all'), factor),
    refusedCalls: Math.round(refusedCalls * factor),
    sampledCalls: sampled ? rows.length : null,
    users: users.map(([userId, revenue]) => ({
      userId,
      username: names.find(({ id }) => id === userId)?.username ?? '',
      ...revenue,
    })),
    models: mostAffected(byModel, factor).map(([model, revenue]) => ({ model, ...revenue })),
  };
}
