import cluster from 'node:cluster';
import { APP_DIR } from '@/cli/app-dir';
import { serve } from '@/cli/serve';
import { stopSignal } from '@/cli/stop-signal';
import { serveFromWorkers, work } from '@/cli/workers';
import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { assertCanListen } from '@/lib/runtime/http-server';
import { openDatabase, prepareDatabase } from '@/lib/runtime/store';
import { settings } from '@/lib/settings';

/** What the demo adds to an ordinary start. */
interface Additions {
  dev?: boolean;
  beforeMigrations?(): Promise<void>;
  beforeServing?(): Promise<void>;
  /** Replaces the advice on signing in. */
  welcome?(url: string): string;
}

const COMMAND = process.env.npm_package_name === 'tollgate' ? 'npm run tollgate --' : 'tollgate';
const SIGN_IN_ADVICE = `Sign in as ${ADMIN_USERNAME}, with the password of the first start. Lost it? Run: ${COMMAND} reset-password`;

/** Opens the data, serves until told to stop, drains the calls in flight and closes the data. */
export async function start(additions: Additions = {}): Promise<void> {
  if (cluster.isWorker && process.env.TOLLGATE_WORKER_OF) return work();
  const { workers, adminPassword } = settings();
  const stopped = stopSignal();
  const database = await openDatabase();
  try {
    await assertCanListen();
    await additions.beforeMigrations?.();
    const first = await prepareDatabase(APP_DIR, database);
    // At once, so that a failure further on cannot lose it.
    if (first.adminPassword) console.log(`Password of ${ADMIN_USERNAME} (shown only once): ${first.adminPassword}`);
    await additions.beforeServing?.();

    const server = await (workers > 1 && !additions.dev ? serveFromWorkers() : serve(additions));
    const password = first.adminPassword ? 'the password above' : adminPassword && 'your ADMIN_PASSWORD';
    const advice = password ? `Sign in as ${ADMIN_USERNAME}, with ${password}.` : SIGN_IN_ADVICE;
    console.log(`Tollgate is running at ${server.url}\n${additions.welcome?.(server.url) ?? advice}`);

    await stopped;
    console.log('Finishing the calls in flight…');
    await server.drain();
  } finally {
    await database.close();
  }
  console.log('Tollgate has stopped.');
}
