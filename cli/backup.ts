import { APP_DIR } from '@/cli/app-dir';
import { runLong } from '@/cli/long-command';
import { backUp, backupFileFor } from '@/lib/backup/backup';
import { withExistingData } from '@/lib/runtime/existing-store';
import { secretKeyFile } from '@/lib/runtime/secret-key';
import { settings } from '@/lib/settings';

export async function backup(target: string, { force = false, withSecretKey = false }): Promise<void> {
  const file = await backupFileFor(target, force);
  const { rows, bytes } = await runLong((watch) =>
    withExistingData(APP_DIR, 'this or an older version', () => backUp(file, withSecretKey, watch)),
  );
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  console.log(`Backed up ${rows.toLocaleString('en')} rows (${size}) to ${file}`);
  const key = settings().secretKey ? 'SECRET_KEY' : secretKeyFile();
  console.log(
    withSecretKey
      ? 'It holds SECRET_KEY, so whoever has the file has your vendor keys.'
      : `A restore also needs ${key}, which is not in the file. Keep a copy elsewhere, or add --with-secret-key.`,
  );
}
