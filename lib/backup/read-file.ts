import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { errorCodeOf } from '@/lib/db/errors';
import { messageOf } from '@/lib/errors';
import { SetupError } from '@/lib/settings';
import { FORMAT, FORMAT_VERSION, type Header, headerSchema, markSchema, type Section } from './format';

const OPENING = Buffer.from(`{"format":"${FORMAT}"`);
const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const NEWLINE = 0x0a;
const OPEN_BRACKET = 0x5b;
const CHUNK_BYTES = 256 * 1024;

type Part = { header: Header } | { section: Section } | { batch: Buffer };

const foreign = (file: string) => new SetupError(`${file} is not a Tollgate backup.`);
const damaged = (file: string, sign: string) => new SetupError(`${file} is cut short or damaged: ${sign}.`);

/** The file's content. It may have been unpacked on its way, as some browsers do. */
async function* chunksOf(file: string, onRead: (fraction: number) => void): AsyncGenerator<Buffer> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    const { buffer: start } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    const input = handle.createReadStream({ start: 0, autoClose: false });
    const content = start.equals(GZIP_MAGIC)
      ? pipeline(input, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
      : input;
    for await (const chunk of content) {
      onRead(input.bytesRead / size);
      yield chunk;
    }
  } finally {
    await handle.close();
  }
}

/** Each line with its line end. A foreign file is told by its first bytes, since it may have no line end at all. */
async function* linesOf(file: string, onRead: (fraction: number) => void): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let isOpened = false;
  try {
    for await (const chunk of chunksOf(file, onRead)) {
      if (!isOpened && !chunk.subarray(0, OPENING.length).equals(OPENING)) break;
      isOpened = true;
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
        yield Buffer.concat([...pending, chunk.subarray(start, end + 1)]);
        pending = [];
        start = end + 1;
      }
      if (start < chunk.length) pending.push(chunk.subarray(start));
    }
  } catch (error) {
    if (errorCodeOf(error).startsWith('Z_')) throw damaged(file, messageOf(error));
    throw new SetupError(`Cannot read ${file}: ${messageOf(error)}`);
  }
  if (!isOpened) throw foreign(file);
  if (pending.length > 0) throw damaged(file, 'it stops in the middle of a line');
}

function parseLine(line: Buffer): { formatVersion?: unknown } | undefined {
  try {
    return JSON.parse(line.toString());
  } catch {
    return undefined;
  }
}

function headerOf(file: string, line: Buffer): Header {
  const value = parseLine(line);
  if (Number(value?.formatVersion) > FORMAT_VERSION) {
    throw new SetupError(`${file} was written by a newer Tollgate (format ${value?.formatVersion}). Upgrade Tollgate.`);
  }
  const header = headerSchema.safeParse(value).data;
  if (!header) throw damaged(file, 'its header cannot be read');
  return header;
}

/** Reads a backup part by part. It ends without an error only if the file is whole. */
export async function* readBackupFile(file: string, onRead: (fraction: number) => void): AsyncGenerator<Part> {
  const hash = createHash('sha256');
  let lineNumber = 0;
  let hasEnded = false;
  for await (const line of linesOf(file, onRead)) {
    lineNumber += 1;
    if (hasEnded) throw damaged(file, 'it goes on after its end mark');
    if (lineNumber === 1) yield { header: headerOf(file, line) };
    else if (line[0] === OPEN_BRACKET) yield { batch: line };
    else {
      const mark = markSchema.safeParse(parseLine(line)).data;
      if (!mark) throw damaged(file, `line ${lineNumber} cannot be read`);
      if (mark.section !== 'end') yield { section: mark };
      else if (mark.sha256 === hash.copy().digest('hex')) hasEnded = true;
      else throw damaged(file, 'its checksum does not match');
    }
    hash.update(line);
  }
  if (!hasEnded) throw damaged(file, 'it has no end mark');
}

/** Reads the whole file to prove that it is a complete backup. */
export async function verifyBackupFile(file: string, onRead: (fraction: number) => void): Promise<Header> {
  let header: Header | undefined;
  for await (const part of readBackupFile(file, onRead)) if ('header' in part) header = part.header;
  if (!header) throw foreign(file);
  return header;
}
