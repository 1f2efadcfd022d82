import type pg from 'pg';
import { audit, COMMAND_LINE } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { appliedMigrations, applyMigrations, type Migration, refuseNewer, unknownMigration } from '@/lib/db/migrate';
import { sqlTransaction } from '@/lib/db/sql-transaction';
import { LISTENER_NAME } from '@/lib/db/watch-changes';
import { migrateJobTables } from '@/lib/jobs/runner';
import { releaseHoldsOfDeadInstances } from '@/lib/ledger/abandoned-holds';
import { loadSecretKey } from '@/lib/runtime/secret-key';
import { SetupError } from '@/lib/settings';
import { emptySchema, listTables, MIGRATION_HISTORY } from './catalogue';
import { type Header, SESSION_SETTINGS, type Watch } from './format';
import { loadBackup } from './load';
import { verifyBackupFile } from './read-file';
import { chooseSecretKey, forgetSealedValues, type KeyChoice, saveSecretKey } from './secret-key';

interface RestorePlan {
  file: string;
  header: Header;
  migrations: Migration[];
  key: KeyChoice;
}

/** Everything that can be checked without a database, so that a bad file does not even create one. */
export async function planRestore(file: string, migrations: Migration[], mayUseNewKey: boolean, watch: Watch) {
  const header = await verifyBackupFile(file, (fraction) => watch.progress('Checking the file', fraction));
  refuseNewer(file, header.migrations, migrations);
  return { file, header, migrations, key: await chooseSecretKey(header, mayUseNewKey) };
}

const tableNames = async (client: pg.ClientBase) => (await listTables(client)).map(({ name }) => name);

const notOurs = (tables: string[]) =>
  new SetupError(
    `The database holds tables that are not Tollgate's (${tables.slice(0, 5).join(', ')}). Restore into an empty one.`,
  );

/** Refuses a database that may not be replaced. Returns the tables that must turn out to be Tollgate's own. */
async function inspectTarget(client: pg.ClientBase, migrations: Migration[], mayReplace: boolean): Promise<string[]> {
  const tables = await tableNames(client);
  if (tables.length === 0) return [];
  const applied = tables.includes(MIGRATION_HISTORY) ? await appliedMigrations(client) : [];
  if (!migrations.some(({ name }) => applied.includes(name))) throw notOurs(tables);
  const { rowCount: serving } = await client.query(
    'SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1',
    [LISTENER_NAME],
  );
  if (serving) throw new SetupError('Tollgate is running on this database. Stop every instance before a restore.');
  if (!mayReplace) {
    throw new SetupError('The database already holds Tollgate data. Add --force to replace all of it with the backup.');
  }
  // Going back from a newer version replaces tables that this one has never heard of.
  return unknownMigration(applied, migrations) ? [] : tables;
}

/** Replaces the open database with a backup and migrates it, in one transaction: whole or not at all. */
export async function restoreBackup({ file, header, migrations, key }: RestorePlan, mayReplace: boolean, watch: Watch) {
  const loaded = await sqlTransaction(async (client) => {
    await client.query(SESSION_SETTINGS);
    const replaced = await inspectTarget(client, migrations, mayReplace);
    await migrateJobTables();
    await emptySchema(client);
    const ofBackup = migrations.filter(({ name }) => header.migrations.includes(name));
    await applyMigrations(client, ofBackup);
    const made = await tableNames(client);
    const result = await loadBackup(client, file, watch);
    if (ofBackup.length < migrations.length) watch.progress('Upgrading to this version');
    await applyMigrations(client, migrations);

    made.push(...(await tableNames(client)));
    const foreign = replaced.filter((name) => !made.includes(name));
    if (foreign.length > 0) throw notOurs(foreign);
    if (key.isNew) await forgetSealedValues(client);
    watch.signal.throwIfAborted();
    return result;
  });

  if (key.needsSaving) await saveSecretKey();
  await loadSecretKey();
  // The calls that were in flight at the moment of the backup will never end here.
  await releaseHoldsOfDeadInstances();
  await audit(db(), COMMAND_LINE, 'backup.restore', header.createdAt, { rows: loaded.rows, newSecretKey: key.isNew });
  return loaded;
}
