import { isUtf8 } from 'node:buffer';
import { unreadable } from './entries';
import type { FileOptions } from './options';

const WORKBOOK = /^(504b0304|d0cf11e0)/;
/** The everyday characters of GBK. Text in a Western code page almost never fits, although it may be valid GBK. */
const EVERYDAY_GBK = /^(?:[^\x80-\xff]|[\xa1-\xa3\xb0-\xf7][\xa1-\xfe])*$/;

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe') || (bytes[0] !== 0 && (bytes[1] === 0 || bytes[3] === 0))) return 'utf-16le';
  return start.startsWith('feff') || bytes[0] === 0 ? 'utf-16be' : undefined;
}

/** Russian pairs up into GBK's rare characters, and Korean only into the first part of its common ones. */
function looksChinese(latin1: string): boolean {
  const leads = (latin1.match(/[\x80-\xff]./gs) ?? []).map((pair) => pair.charCodeAt(0)).filter((lead) => lead >= 0xb0);
  const isMostlyRare = leads.length >= 2 && leads.filter((lead) => lead >= 0xd8).length * 2 > leads.length;
  const isAllHangul = new Set(leads).size >= 5 && leads.every((lead) => lead <= 0xc8);
  return !isMostlyRare && !isAllHangul;
}

function guessedEncoding(bytes: Buffer): string {
  if (isUtf8(bytes)) return 'utf-8';
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  if (lines.every((line) => EVERYDAY_GBK.test(line)) && looksChinese(lines.join('\n'))) return 'gbk';
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw unreadable(`Line ${line} is not UTF-8. Choose the file's encoding, or save it as UTF-8.`, 'encoding');
}

/** The file's text with `\n` line ends, and a note if its encoding had to be guessed. */
export function decodeFile(bytes: Buffer, chosen: FileOptions['encoding']): { text: string; notes: string[] } {
  if (WORKBOOK.test(bytes.toString('hex', 0, 4)))
    throw unreadable('This is a workbook or an archive. Save the sheet as CSV.');
  const encoding = markedEncoding(bytes) ?? chosen ?? guessedEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding, { fatal: true }).decode(bytes);
  } catch {
    throw unreadable(`The file is not valid ${encoding}.`, 'encoding');
  }
  // Old DOS tools end a file with Ctrl-Z, and a crash can pad one with NULs.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text.charAt(end - 1))) end -= 1;
  text = text.slice(0, end).replace(/\r+\n|\r/g, '\n');
  if (text.includes('\0')) throw unreadable('This is not a text file. Import a CSV or JSON file.');
  return { text, notes: encoding === 'gbk' && !chosen ? ['The file was read as GBK.'] : [] };
}
