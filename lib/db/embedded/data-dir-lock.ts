import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { processIdentity } from '@/lib/db/embedded/process-identity';
import { messageOf } from '@/lib/errors';
import { createPrivateFile, readSecret } from '@/lib/secret-file';
import { SetupError } from '@/lib/settings';

const lockFile = (dataDir: string) => join(dataDir, 'tollgate.lock');

/** The pid of the live process that uses this folder, if there is one. */
export async function dataDirOwner(dataDir: string): Promise<number | undefined> {
  const identity = (await readSecret(lockFile(dataDir))) ?? '';
  const pid = Number.parseInt(identity, 10);
  return processIdentity(pid) === identity ? pid : undefined;
}

/** Claims the folder for this process, over the lock of a dead one. Returns the function that gives it up. */
export async function lockDataDir(dataDir: string): Promise<() => Promise<void>> {
  const unlock = () => rm(lockFile(dataDir), { force: true });
  let owner: number | undefined;
  try {
    while (!owner && !(await createPrivateFile(lockFile(dataDir), processIdentity(process.pid) ?? ''))) {
      owner = await dataDirOwner(dataDir);
      if (!owner) await unlock();
    }
  } catch (error) {
    throw new SetupError(`Cannot write to DATA_DIR ${dataDir}: ${messageOf(error)}`);
  }
  if (owner) throw new SetupError(`Another Tollgate (pid ${owner}) is already running on DATA_DIR ${dataDir}.`);
  return unlock;
}
