import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { SetupError } from '@/lib/settings';
import { verifyBackupFile } from './read-file';
import { writeBackupFile } from './write-file';

const folder = mkdtempSync(join(tmpdir(), 'tollgate-backup-'));
afterAll(() => rmSync(folder, { recursive: true }));

const file = join(folder, 'backup.gz');
const header = { format: 'tollgate-backup', formatVersion: 1, createdAt: '2026-01-01T00:00:00.000Z', migrations: [] };
await writeBackupFile(file, header, ['{"section":"table","name":"users","columns":["quota"]}', '[["500000"]]']);
const packed = readFileSync(file);
const text = gunzipSync(packed).toString();

function verify(content) {
  writeFileSync(file, content);
  return verifyBackupFile(file, () => {});
}

test('a whole backup is accepted, packed or unpacked', async () => {
  expect(await verify(packed)).toEqual(header);
  expect(await verify(text)).toEqual(header);
});

test('a backup that is cut anywhere is refused', async () => {
  for (const whole of [packed, Buffer.from(text)]) {
    const lineEnds = [...text.matchAll(/\n(?!$)/g)].map(({ index }) => index + 1);
    const lengths = [0, 1, 2, 10, 40, ...lineEnds, whole.length - 20, whole.length - 8, whole.length - 1];
    for (const length of lengths.filter((length) => length < whole.length)) {
      await expect(verify(whole.subarray(0, length)), `${length} bytes`).rejects.toThrow(SetupError);
    }
  }
});

test.each([
  ['a changed figure', text.replace('500000', '900000'), 'checksum does not match'],
  ['a missing batch', text.replace('[["500000"]]\n', ''), 'checksum does not match'],
  ['two backups in one file', Buffer.concat([packed, packed]), 'goes on after its end mark'],
  ['a later format', text.replace('"formatVersion":1', '"formatVersion":2'), 'newer Tollgate (format 2)'],
  ['a dump of pg_dump', gzipSync('--\n-- PostgreSQL database dump\n--\n'), 'is not a Tollgate backup'],
  ['a price export', '{"format":"tollgate-prices","formatVersion":1}\n', 'is not a Tollgate backup'],
])('%s is refused by name', async (_, content, reason) => {
  await expect(verify(content)).rejects.toThrow(reason);
});

test('a path that cannot be read or written is named', async () => {
  const missing = join(folder, 'no', 'such.gz');
  await expect(verifyBackupFile(missing, () => {})).rejects.toThrow(`Cannot read ${missing}`);
  await expect(verifyBackupFile(folder, () => {})).rejects.toThrow(`Cannot read ${folder}`);
  await expect(writeBackupFile(missing, header, [])).rejects.toThrow(`Cannot write ${missing}`);
});
