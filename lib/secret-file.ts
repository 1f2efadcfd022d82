import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCodeOf } from '@/lib/db/errors';
import { randomToken } from '@/lib/secrets';

export async function readSecret(file: string): Promise<string | undefined> {
  try {
    return (await readFile(file, 'utf8')).trim();
  } catch (error) {
    if (errorCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Creates a file that only its owner can read, whole or not at all. False if it exists. */
export async function createPrivateFile(file: string, content: string): Promise<boolean> {
  const draft = `${file}.${randomToken(8)}`;
  await mkdir(dirname(file), { recursive: true });
  await writeFile(draft, `${content}\n`, { mode: 0o600, flush: true });
  try {
    await link(draft, file);
    return true;
  } catch (error) {
    if (errorCodeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    await rm(draft);
  }
}

export async function readOrCreateSecret(file: string): Promise<string> {
  const existing = await readSecret(file);
  if (existing !== undefined) return existing;
  await createPrivateFile(file, randomToken(48));
  return readOrCreateSecret(file);
}
