import { PassThrough, Readable } from 'node:stream';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { readBody } from './body';

const LIMIT_BYTES = 1000;
const read = (source, headers = {}) => readBody(source, headers, LIMIT_BYTES);
const filled = (length) => Buffer.alloc(length, 'x');

test.each([
  ['identity', (bytes) => bytes],
  ['GZIP', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])('in %s, the limit counts the decoded bytes', async (encoding, encode) => {
  const sending = (length) => read(Readable.from([encode(filled(length))]), { 'content-encoding': encoding });
  expect(await sending(LIMIT_BYTES)).toEqual(filled(LIMIT_BYTES));
  await expect(sending(LIMIT_BYTES + 1)).rejects.toMatchObject({ status: 413 });
});

test('a stated length above the limit is refused with nothing read', async () => {
  await expect(read(new PassThrough(), { 'content-length': '1001' })).rejects.toMatchObject({ status: 413 });
});

test('a body that is cut off is never taken for a whole one', async () => {
  const source = new PassThrough();
  const reading = read(source);
  source.write('{}', () => source.destroy());
  await expect(reading).rejects.toThrow('cut off');
  await expect(read(source)).rejects.toThrow('cut off');
});

test('a body that trickles has two minutes in all', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const source = new PassThrough();
  const refused = expect(read(source)).rejects.toMatchObject({ status: 408 });
  for (let seconds = 0; seconds < 120; seconds += 10) {
    source.write('x');
    await vi.advanceTimersByTimeAsync(10_000);
  }
  await refused;
});
