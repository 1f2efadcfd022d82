import { ensureFirstAdmin } from '@/lib/accounts/first-admin';
import { closePools, pool } from '@/lib/db/client';
import { lockDataDir } from '@/lib/db/embedded/data-dir-lock';
import { startEmbeddedPostgres } from '@/lib/db/embedded/server';
import { applyMigrations, readMigrations } from '@/lib/db/migrate';
import { sqlTransaction } from '@/lib/db/sql-transaction';
import { messageOf } from '@/lib/errors';
import { migrateJobTables } from '@/lib/jobs/runner';
import { seedDefaultPrices } from '@/lib/price-book/seed';
import { reapAllInstances } from '@/lib/runtime/instances';
import { loadSecretKey } from '@/lib/runtime/secret-key';
import { completeSettings, SetupError, settings } from '@/lib/settings';

export interface Database {
  /** Whether this process owns the server, so that no other instance can be using it. */
  embedded: boolean;
  close(): Promise<void>;
}

/** Connects to `DATABASE_URL`, or else starts the embedded server in `DATA_DIR`. */
export async function openDatabase(): Promise<Database> {
  const { databaseUrl, dataDir } = settings();
  if (databaseUrl) {
    try {
      await pool().query('SELECT 1');
    } catch (error) {
      await closePools();
      throw new SetupError(`Cannot connect to DATABASE_URL: ${messageOf(error) || 'the connection was refused'}`);
    }
    return { embedded: false, close: closePools };
  }
  const unlock = await lockDataDir(dataDir);
  const server = await startEmbeddedPostgres(dataDir).catch(async (error) => {
    await unlock();
    throw error;
  });
  completeSettings({ databaseUrl: server.url });
  return {
    embedded: true,
    async close() {
      await closePools();
      await server.stop();
      await unlock();
    },
  };
}

/** Brings an open database up to this version. `adminPassword` is set only when it was generated just now. */
export async function prepareDatabase(appDir: string, { embedded }: Database): Promise<{ adminPassword?: string }> {
  const migrations = await readMigrations(appDir);
  await sqlTransaction(async (client) => {
    await applyMigrations(client, migrations);
    // Inside the migration lock, because instances that start together would race to create these.
    await migrateJobTables();
  });
  await loadSecretKey();
  await seedDefaultPrices();
  if (embedded) await reapAllInstances();
  return { adminPassword: await ensureFirstAdmin() };
}
