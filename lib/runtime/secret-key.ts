import { join } from 'node:path';
import { db } from '@/lib/db/client';
import { readOrCreateSecret, readSecret } from '@/lib/secret-file';
import { canUnseal, seal } from '@/lib/secrets';
import { completeSettings, SetupError, settings } from '@/lib/settings';

export const SECRET_KEY_CHECK = 'secretKeyCheck';

export const secretKeyFile = () => join(settings().dataDir, 'secret-key');

/** Loads or generates `SECRET_KEY`, and proves that it is the one that this database was encrypted with. */
export async function loadSecretKey(): Promise<void> {
  const file = secretKeyFile();
  const where = { name: SECRET_KEY_CHECK };
  const given = settings().secretKey || (await readSecret(file));
  if (!given && (await db().option.findUnique({ where }))) {
    throw new SetupError(`This database needs the SECRET_KEY that it was set up with, and ${file} does not exist.`);
  }
  completeSettings({ secretKey: given ?? (await readOrCreateSecret(file)) });

  await db().option.createMany({ data: { ...where, value: seal(SECRET_KEY_CHECK) }, skipDuplicates: true });
  const { value } = await db().option.findUniqueOrThrow({ where });
  if (!canUnseal(String(value))) {
    throw new SetupError(
      'SECRET_KEY is not the one that this database was set up with, so its vendor keys cannot be read.',
    );
  }
}
