import { rename } from 'node:fs/promises';
import type pg from 'pg';
import { SECRET_KEY_CHECK, secretKeyFile } from '@/lib/runtime/secret-key';
import { createPrivateFile, readSecret } from '@/lib/secret-file';
import { canUnseal, randomToken, seal } from '@/lib/secrets';
import { completeSettings, SetupError, settings } from '@/lib/settings';
import { STATUS } from '@/lib/status';
import type { Header } from './format';

export interface KeyChoice {
  /** The key does not open the backup's secrets, and the operator has given them up. */
  isNew: boolean;
  /** The key is neither in the environment nor in `DATA_DIR` yet. */
  needsSaving: boolean;
}

/** Settles which `SECRET_KEY` the restored database will have, so that a restore never ends in a start that fails. */
export async function chooseSecretKey(header: Header, mayBeNew: boolean): Promise<KeyChoice> {
  const fromEnvironment = settings().secretKey;
  const fromFile = await readSecret(secretKeyFile());
  // A start prefers the environment to the file, so no other key could take effect.
  const candidates = fromEnvironment ? [fromEnvironment] : [fromFile, header.secretKey];
  const fitting = candidates.find((secretKey) => {
    completeSettings({ secretKey });
    return secretKey && header.secretKeyCheck && canUnseal(header.secretKeyCheck);
  });
  if (!fitting && header.secretKeyCheck && !mayBeNew) {
    const way = header.secretKey
      ? 'Unset SECRET_KEY to use the one in the backup.'
      : `Set SECRET_KEY to it, or copy the old secret-key file to ${secretKeyFile()}. If it is lost, add --new-secret-key and enter the vendor keys again.`;
    throw new SetupError(`This backup needs the SECRET_KEY of the Tollgate that it was taken from. ${way}`);
  }
  const secretKey = fitting || fromEnvironment || fromFile || randomToken(48);
  completeSettings({ secretKey });
  return {
    isNew: !fitting && header.secretKeyCheck !== undefined,
    needsSaving: !fromEnvironment && secretKey !== fromFile,
  };
}

/** Older backups may need the key that this replaces, so that one is kept beside it. */
export async function saveSecretKey(): Promise<void> {
  const file = secretKeyFile();
  if (await readSecret(file)) await rename(file, `${file}.replaced-${Date.now()}`);
  await createPrivateFile(file, settings().secretKey);
}

/** Removes all that was sealed with a lost key. Vendor keys keep their rows, which tasks and logs point to. */
export async function forgetSealedValues(client: pg.ClientBase): Promise<void> {
  await client.query('DELETE FROM options WHERE name = $1', [SECRET_KEY_CHECK]);
  await client.query('DELETE FROM callback_secrets');
  await client.query('UPDATE channels SET sealed_proxy = NULL, status = $1', [STATUS.disabled]);
  await client.query('UPDATE channel_keys SET sealed_secret = $1, removed_at = coalesce(removed_at, now())', [
    seal('lost'),
  ]);
}
