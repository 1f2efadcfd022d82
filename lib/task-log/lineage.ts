import { db } from '@/lib/db/client';
import { pageOf } from '@/lib/http/schemas';
import { idRange } from '@/lib/ids';
import { priceBook } from '@/lib/price-book/price-book';
import { noSuchTask } from '@/lib/task-log/detail';
import { familyTree } from '@/lib/task-log/family-tree';
import type { FamilyFilter, PageQuery } from '@/lib/task-log/schemas';
import { tasksNamed } from '@/lib/task-log/search';
import { sequelOf } from '@/lib/task-log/sequel';
import { SUMMARY_COLUMNS, summaryOf } from '@/lib/task-log/summary';

/** More than a node has room for. */
const NODE_PROMPT_LENGTH = 200;

async function rootsNamed(q: string): Promise<string[]> {
  const rows = await db().$queryRaw<{ id: string }[]>`
    SELECT DISTINCT root_id AS id FROM tasks WHERE id = ANY (${tasksNamed(q)})`;
  return rows.map(({ id }) => id);
}

/** Videos that others were made from, newest first, each with its family's totals. `q` may name any member. */
export async function listFamilies({ q, userId, limit, ...range }: FamilyFilter & PageQuery) {
  const id = { ...idRange('task', range), in: q ? await rootsNamed(q) : undefined };
  const roots = await db().task.findMany({
    where: { id, userId, familySize: { gt: 1 } },
    select: SUMMARY_COLUMNS,
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  const [totals, users] = await Promise.all([
    db().task.groupBy({
      by: ['rootId'],
      where: { rootId: { in: roots.map((root) => root.id) } },
      _count: true,
      _sum: { quota: true },
      _max: { createdAt: true },
    }),
    db().user.findMany({
      where: { id: { in: roots.map((root) => root.userId) } },
      select: { id: true, username: true },
    }),
  ]);
  const families = roots.map((root) => {
    const total = totals.find(({ rootId }) => rootId === root.id);
    return {
      ...summaryOf(root),
      username: users.find((user) => user.id === root.userId)?.username ?? '',
      branchSize: total?._count ?? 1,
      branchQuota: total?._sum.quota ?? root.quota,
      latestAt: total?._max.createdAt ?? root.createdAt,
    };
  });
  return pageOf(families, limit, (last) => last.id);
}

/** The whole family of any member, in the order of `familyTree`. */
export async function familyOf({ id, userId }: { id: string; userId?: number }) {
  const member = await db().task.findUnique({ where: { id, userId }, select: { rootId: true } });
  if (!member) throw noSuchTask();
  const book = await priceBook();
  // Only its owner can build on a video, so a family has one owner.
  const tasks = await db().task.findMany({
    where: { rootId: member.rootId },
    select: { ...SUMMARY_COLUMNS, vendorTaskId: true, result: true, group: true },
    orderBy: { id: 'asc' },
  });
  const members = tasks.map((task) => ({
    ...summaryOf(task),
    prompt: task.prompt.slice(0, NODE_PROMPT_LENGTH).toWellFormed(),
    sequel: sequelOf(task, book),
  }));
  return { members: familyTree(members) };
}
