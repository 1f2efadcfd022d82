import { db, pool } from '@/lib/db/client';
import type { Job } from '@/lib/jobs/job';
import { freeJobsOf } from '@/lib/jobs/runner';
import { releaseHoldsOfDeadInstances, releaseOwnStrayHolds } from '@/lib/ledger/abandoned-holds';
import { instanceId } from '@/lib/ledger/moves';
import { log } from '@/lib/log';

const BEAT_EVERY_MS = 2000;
const DEAD_AFTER_SECONDS = 15;
const STRAY_AFTER_MS = 5000;

/** Announces this process until the returned function is called. */
export async function startHeartbeat(workerPoolId: () => string | undefined): Promise<() => Promise<void>> {
  const beat = () =>
    pool().query(
      `INSERT INTO instances (id, worker_pool_id) VALUES ($1, $2)
       ON CONFLICT (id) DO UPDATE SET seen_at = now(), worker_pool_id = $2`,
      [instanceId(), workerPoolId()],
    );
  await beat();
  let beating: Promise<unknown> = Promise.resolve();
  const timer = setInterval(() => {
    beating = beat()
      .then(() => releaseOwnStrayHolds(STRAY_AFTER_MS))
      .catch((err) => log().debug({ err }, 'missed a heartbeat'));
  }, BEAT_EVERY_MS);

  return async () => {
    clearInterval(timer);
    await beating;
    await reapInstances('id = $1', [instanceId()]);
  };
}

async function reapInstances(condition: string, values: unknown[] = []): Promise<void> {
  const { rows } = await pool().query<{ id: string; worker_pool_id: string | null }>(
    `SELECT id, worker_pool_id FROM instances WHERE ${condition}`,
    values,
  );
  if (rows.length > 0) {
    await freeJobsOf(rows.flatMap((row) => row.worker_pool_id ?? []));
    await db().instance.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } });
  }
  if ((await db().hold.count()) > 0) await releaseHoldsOfDeadInstances();
}

/** For the start of the embedded server, when no other instance can be alive. */
export function reapAllInstances(): Promise<void> {
  return reapInstances('true');
}

export const reapInstancesJob: Job = {
  name: 'reap-instances',
  everyMs: () => 3000,
  // After a database restart everyone looks dead, so the living first get time to show up.
  run: () =>
    reapInstances('greatest(seen_at, pg_postmaster_start_time()) < now() - make_interval(secs => $1)', [
      DEAD_AFTER_SECONDS,
    ]),
};
