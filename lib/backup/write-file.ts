import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { messageOf } from '@/lib/errors';
import { randomToken } from '@/lib/secrets';
import { SetupError } from '@/lib/settings';
import type { Header } from './format';

/** Writes a file that only its owner can read. It gets its name only once it is whole and on the disk. */
export async function writeBackupFile(
  file: string,
  header: Header,
  lines: AsyncIterable<string> | Iterable<string>,
  signal?: AbortSignal,
): Promise<void> {
  async function* withEndMark() {
    const hash = createHash('sha256');
    const hashed = (line: string) => {
      const bytes = Buffer.from(`${line}\n`);
      hash.update(bytes);
      return bytes;
    };
    yield hashed(JSON.stringify(header));
    for await (const line of lines) yield hashed(line);
    yield `${JSON.stringify({ section: 'end', sha256: hash.digest('hex') })}\n`;
  }

  const draft = `${file}.${randomToken(6)}.partial`;
  try {
    const output = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
    await pipeline(withEndMark, createGzip({ level: 3, chunkSize: 256 * 1024 }), output, { signal });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const isFileError =
      error instanceof Error && 'syscall' in error && /open|write|sync|rename/.test(`${error.syscall}`);
    throw isFileError ? new SetupError(`Cannot write ${file}: ${messageOf(error)}`) : error;
  }
}
