import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/job';
import { startWorker } from '@/lib/jobs/worker';
import { completeSettings, settings } from '@/lib/settings';
import { databaseLink } from '../support/database-link';
import { startGateway } from '../support/gateway';
import { eventually } from '../support/video';

await startGateway();
const link = await databaseLink(settings().databaseUrl);
// From here on, new pools go through the link. The gateway's own are open already.
completeSettings({ databaseUrl: link.url });

test('a job whose outcome could not be saved runs again, on a new runner', async () => {
  const attempts = [];
  const run = async (_payload, { attempt }) => {
    if (attempts.push(attempt) > 1) return;
    link.set('cut');
    setTimeout(() => link.set('up'), 500);
  };
  const worker = await startWorker([{ name: 'once', run }]);
  const first = worker.poolId();
  await db().$transaction((tx) => enqueue(tx, 'once', {}));

  await eventually(() => attempts).toEqual([1, 2]);
  expect(worker.poolId()).not.toBe(first);
  await eventually(() => db().$queryRaw`SELECT id FROM graphile_worker.jobs WHERE task_identifier = 'once'`).toEqual(
    [],
  );
  await worker.stop();
});
