import { db } from '@/lib/db/client';
import { DAY_MS, HOUR_MS } from '@/lib/durations';
import { firstIdAt } from '@/lib/ids';
import type { Job } from '@/lib/jobs/job';
import { options } from '@/lib/options/options';

const BATCH_ROWS = 5000;

/** Deletes log rows past the retention setting, in short transactions. The ledger keeps every entry. */
export const pruneRequestLogJob: Job = {
  name: 'prune-request-log',
  everyMs: () => HOUR_MS,
  async run(_payload, { signal }) {
    while (!signal.aborted) {
      // Read for each batch, so that an operator can stop a deletion that they began by mistake.
      const { logRetentionDays } = await options();
      if (logRetentionDays === 0) return;
      const oldestKept = firstIdAt('req', new Date(Date.now() - logRetentionDays * DAY_MS));
      // The row of an open task stays, because its refund or adjustment reaches the reports through that row.
      const deleted = await db().$executeRaw`
        DELETE FROM request_logs WHERE id = ANY (ARRAY(
          SELECT id FROM request_logs WHERE id < ${oldestKept}
            AND id NOT IN (SELECT request_id FROM task_polls JOIN tasks ON tasks.id = task_id WHERE request_id < ${oldestKept})
          ORDER BY id LIMIT ${BATCH_ROWS} FOR UPDATE SKIP LOCKED
        ))`;
      if (deleted < BATCH_ROWS) return;
    }
  },
};
