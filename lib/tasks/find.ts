import { db } from '@/lib/db/client';
import type { Task } from '@/lib/db/generated/client';
import { isStorable } from '@/lib/db/storable';

/**
 * A user's task by the vendor's id, else their external id, else ours. Sora videos and Kling tasks are looked up
 * apart. With no user, as in an operator's quote, it may be anyone's.
 */
export async function findTask(
  userId: number | undefined,
  family: 'sora' | 'kling',
  id: string,
): Promise<Task | undefined> {
  if (!isStorable(id)) return undefined;
  // The user is matched here rather than in SQL, where it could make a busy user's index look the better one.
  const found = await db().task.findMany({ where: { OR: [{ vendorTaskId: id }, { externalId: id, userId }, { id }] } });
  const own = found
    .filter((task) => (userId ?? task.userId) === task.userId && (task.provider === 'sora') === (family === 'sora'))
    .sort((a, b) => (a.id < b.id ? 1 : -1));
  return own.find((task) => task.vendorTaskId === id) ?? own[0];
}
