import type { PriceBook } from '@/lib/pricing/book';
import { isBookFile, readBookFile } from './book-file';
import { readCsv } from './csv/read-csv';
import { decodeFile } from './decode';
import { type Reading, unreadable } from './entries';
import { readJsonFile } from './json';
import { readMaps } from './new-api/read-maps';
import type { FileOptions } from './options';

/** A CSV title may open with a bracket too, but not with a bracket and then JSON. */
const OPENS_AS_JSON = /^\s*(?:\/[/*]|[{｛]|[[［]\s*[{｛\]/])/;

/** Comes along with text that is copied from a chat or a README. */
const CODE_FENCE = /^```\w* *$/gm;

function readText(text: string, options: FileOptions, book: PriceBook): Reading {
  if (!OPENS_AS_JSON.test(text)) return readCsv(text, options, book);
  const file = readJsonFile(text);
  return isBookFile(file) ? readBookFile(file) : readMaps(file, options, book);
}

/** Tells the format from the content, since a pasted text has no file name. */
export function readPriceFile(bytes: Buffer, options: FileOptions, book: PriceBook): Reading {
  const { text, notes } = decodeFile(bytes, options.encoding);
  if (text.trim() === '') throw unreadable('The file is empty.');
  const reading = readText(text.replace(CODE_FENCE, ''), options, book);
  if (reading.entries.length === 0) throw unreadable('The file holds no prices.');
  return { ...reading, notes: [...notes, ...reading.notes] };
}
