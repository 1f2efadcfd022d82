import { APP_DIR } from '@/cli/app-dir';
import { reportCheck } from '@/cli/check';
import { runLong } from '@/cli/long-command';
import { planRestore, restoreBackup } from '@/lib/backup/restore';
import { readMigrations } from '@/lib/db/migrate';
import { checkLedger } from '@/lib/ledger/check';
import { secretKeyFile } from '@/lib/runtime/secret-key';
import { openDatabase } from '@/lib/runtime/store';

export async function restore(file: string, { force = false, newSecretKey = false }): Promise<void> {
  const { plan, loaded, ledger } = await runLong(async (watch) => {
    const plan = await planRestore(file, await readMigrations(APP_DIR), newSecretKey, watch);
    const database = await openDatabase();
    try {
      const loaded = await restoreBackup(plan, force, watch);
      return { plan, loaded, ledger: await checkLedger((claim) => watch.progress(`Checking ${claim}`)) };
    } finally {
      await database.close();
    }
  });
  console.log(`Restored ${loaded.rows.toLocaleString('en')} rows, as they were at ${plan.header.createdAt}`);
  for (const table of loaded.skippedTables) console.log(`Left out the table ${table}, which is not Tollgate's.`);
  if (plan.key.needsSaving) console.log(`SECRET_KEY is now in ${secretKeyFile()}`);
  if (plan.key.isNew) {
    console.log('Every channel is disabled until you enter its keys and proxy again. Callback secrets are new.');
  }
  reportCheck(ledger);
}
