import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { closePools } from '@/lib/db/client';
import { dataDirOwner } from '@/lib/db/embedded/data-dir-lock';
import { runningServer } from '@/lib/db/embedded/server';
import { errorCodeOf } from '@/lib/db/errors';
import { appliedMigrations, readMigrations, refuseNewer } from '@/lib/db/migrate';
import { sqlTransaction } from '@/lib/db/sql-transaction';
import { type Database, openDatabase } from '@/lib/runtime/store';
import { completeSettings, SetupError, settings } from '@/lib/settings';

const UNDEFINED_TABLE = '42P01';
const OWNER_WAIT_MS = 30_000;

function noData(): SetupError {
  const { databaseUrl, dataDir } = settings();
  const demo = join(dataDir, 'demo');
  if (databaseUrl) return new SetupError('The database holds no Tollgate data.');
  const advice = existsSync(demo)
    ? `The demo's is in ${demo}.`
    : 'Set DATA_DIR or DATABASE_URL as for `tollgate start`.';
  return new SetupError(`There is no Tollgate data in DATA_DIR ${dataDir}. ${advice}`);
}

/** Joins the embedded server of a running Tollgate, or else opens the database for as long as it is needed. */
async function reachDatabase(): Promise<Database> {
  const { databaseUrl, dataDir } = settings();
  if (databaseUrl) return openDatabase();
  if (!existsSync(join(dataDir, 'postgres'))) throw noData();
  // The owner may be just starting or stopping its server.
  for (
    const untilMs = Date.now() + OWNER_WAIT_MS;
    Date.now() < untilMs && (await dataDirOwner(dataDir));
    await delay(100)
  ) {
    const server = await runningServer(dataDir);
    if (!server) continue;
    completeSettings({ databaseUrl: server.url });
    return { embedded: false, close: closePools };
  }
  return openDatabase();
}

/** Runs an operator's command on data that exists, whether or not Tollgate is serving it. Never migrates. */
export async function withExistingData<T>(
  appDir: string,
  accepts: 'this version' | 'this or an older version',
  work: () => Promise<T>,
): Promise<T> {
  const migrations = await readMigrations(appDir);
  const database = await reachDatabase();
  try {
    const applied = await sqlTransaction(appliedMigrations).catch((error) => {
      throw errorCodeOf(error) === UNDEFINED_TABLE ? noData() : error;
    });
    refuseNewer('This database', applied, migrations);
    if (accepts === 'this version' && applied.length < migrations.length) {
      throw new SetupError('This database is from an older Tollgate. Run `tollgate start` once to upgrade it.');
    }
    return await work();
  } finally {
    await database.close();
  }
}
