import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { errorCodeOf } from '@/lib/db/errors';
import { ApiError } from '@/lib/errors';
import type { HeaderMap } from '@/lib/http/call';
import { settings } from '@/lib/settings';

const DECOMPRESSORS = new Map([
  ['gzip', promisify(gunzip)],
  ['deflate', promisify(inflate)],
  ['br', promisify(brotliDecompress)],
]);

const tooLarge = (maxBytes: number) =>
  new ApiError('body_too_large', `The request body is larger than the limit of ${maxBytes} bytes.`);

function collect(source: Readable, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] = [];
    let size = 0;
    let done = false;
    const fail = (error: () => ApiError) => {
      if (done) return;
      done = true;
      chunks = [];
      clearTimeout(timer);
      reject(error());
    };
    const cutOff = () => fail(() => new ApiError('invalid_request', 'The request body was cut off.'));
    const timer = setTimeout(
      () => fail(() => new ApiError('request_timeout', 'The request body took too long to arrive.')),
      settings().bodyTimeoutMs,
    );
    if (source.destroyed) return cutOff();
    // After a refusal the rest is read and dropped, so that the client gets to see the reply.
    source.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) fail(() => tooLarge(maxBytes));
      else if (!done) chunks.push(chunk);
    });
    source.on('end', () => {
      done = true;
      clearTimeout(timer);
      resolve(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks));
      chunks = [];
    });
    source.on('error', cutOff).on('close', cutOff);
  });
}

/** Reads and decompresses a request body, within the limits on size and time. */
export async function readBody(source: Readable, headers: HeaderMap, maxBytes = settings().maxBodyBytes) {
  if (Number(headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding === 'identity') return collect(source, maxBytes);

  const decompress = DECOMPRESSORS.get(encoding);
  if (!decompress) throw new ApiError('unsupported_media_type', 'Content-Encoding must be gzip, deflate or br.');
  return decompress(await collect(source, maxBytes), { maxOutputLength: maxBytes }).catch((error) => {
    if (errorCodeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(maxBytes);
    throw new ApiError('invalid_request', `The request body is not valid ${encoding}.`);
  });
}

async function* chunksOf(body: ReadableStream<Uint8Array> | null): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader();
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) yield read.value;
}

export function readWebBody(request: Request, maxBytes?: number): Promise<Buffer> {
  const source = Readable.from(chunksOf(request.body), { objectMode: false });
  return readBody(source, Object.fromEntries(request.headers), maxBytes);
}
