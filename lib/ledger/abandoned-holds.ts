import { db } from '@/lib/db/client';
import type { Hold } from '@/lib/db/generated/client';
import { liveHolds, release } from '@/lib/ledger/calls';
import { instanceId } from '@/lib/ledger/moves';
import { log } from '@/lib/log';

async function interrupt(holds: Hold[]): Promise<void> {
  if (holds.length === 0) return;
  const users = await db().user.findMany({
    where: { id: { in: [...new Set(holds.map(({ userId }) => userId))] } },
    select: { id: true, group: true },
  });
  const groups = new Map(users.map(({ id, group }) => [id, group]));
  const released = await Promise.all(
    holds.map(({ ref, userId, keyId, createdAt, model, path }) =>
      release(
        { ref, userId, keyId },
        {
          id: ref,
          created_at: createdAt.toISOString(),
          user_id: userId,
          key_id: keyId,
          group: groups.get(userId) ?? '',
          model,
          path,
          streamed: false,
          outcome: 'interrupted',
          http_status: 0,
          quota: 0,
          duration_ms: 0,
          address: '',
          error_code: 'interrupted',
          error: 'The gateway stopped serving this call before it ended. Nothing was charged.',
          attempts: [],
        },
      ),
    ),
  );
  const count = released.filter(Boolean).length;
  if (count > 0) log().warn({ count }, 'released the holds of interrupted calls');
}

/** Releases the holds of instances that are no longer registered. */
export async function releaseHoldsOfDeadInstances(): Promise<void> {
  await interrupt(
    await db().$queryRaw<Hold[]>`
      SELECT ref, created_at AS "createdAt", instance_id AS "instanceId", user_id AS "userId", key_id AS "keyId",
        quota, model, path
      FROM holds WHERE instance_id NOT IN (SELECT id FROM instances)`,
  );
}

/** Releases holds of this instance that no call owns, as when a hold was committed but its answer was lost. */
export async function releaseOwnStrayHolds(olderThanMs: number): Promise<void> {
  const own = { instanceId: instanceId(), createdAt: { lt: new Date(Date.now() - olderThanMs) } };
  const refs = await db().hold.findMany({ where: own, select: { ref: true } });
  const strays = refs.map(({ ref }) => ref).filter((ref) => !liveHolds().has(ref));
  if (strays.length > 0) await interrupt(await db().hold.findMany({ where: { ref: { in: strays } } }));
}
