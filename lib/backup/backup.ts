import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { appliedMigrations } from '@/lib/db/migrate';
import { BEGIN_SNAPSHOT, sqlTransaction } from '@/lib/db/sql-transaction';
import { loadSecretKey, SECRET_KEY_CHECK } from '@/lib/runtime/secret-key';
import { SetupError, settings } from '@/lib/settings';
import { dumpSections } from './dump';
import { FORMAT, FORMAT_VERSION, type Header, SESSION_SETTINGS, type Watch } from './format';
import { writeBackupFile } from './write-file';

/** The file to write: `target` itself, or a file named by the time if `target` is a folder. */
export async function backupFileFor(target: string, mayReplace: boolean): Promise<string> {
  const found = await stat(target).catch(() => undefined);
  if (found?.isDirectory()) {
    const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
    return backupFileFor(join(target, `tollgate-${time}.backup.gz`), mayReplace);
  }
  if (found && !found.isFile()) throw new SetupError(`${target} is not a regular file. Name a file or a folder.`);
  if (found && !mayReplace)
    throw new SetupError(`${target} exists. Choose another name, or add --force to replace it.`);
  return resolve(target);
}

/** Copies the database as it stood at one moment, while calls go on. */
export async function backUp(file: string, withSecretKey: boolean, { progress, signal }: Watch) {
  if (withSecretKey) await loadSecretKey();
  const totals = { rows: 0 };
  await sqlTransaction(async (client) => {
    await client.query(SESSION_SETTINGS);
    const { rows } = await client.query<{ value: string }>('SELECT value FROM options WHERE name = $1', [
      SECRET_KEY_CHECK,
    ]);
    const header: Header = {
      format: FORMAT,
      formatVersion: FORMAT_VERSION,
      createdAt: new Date().toISOString(),
      migrations: await appliedMigrations(client),
      secretKeyCheck: rows[0]?.value,
      secretKey: withSecretKey ? settings().secretKey : undefined,
    };
    await writeBackupFile(file, header, dumpSections(client, progress, totals), signal);
  }, BEGIN_SNAPSHOT);
  return { rows: totals.rows, bytes: (await stat(file)).size };
}
