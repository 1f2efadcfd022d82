import { describeIssue } from '@/lib/pricing/text/problems';
import { type JsonHints, type JsonReading, readJson } from '@/lib/pricing/text/read-json';
import { unreadable } from './entries';

export type JsonFile = Extract<JsonReading, { ok: true }>;

const ABOUT_ONE_NUMBER = new Set(['notNumber', 'negativeNumber', 'ambiguousNumber', 'tooPrecise', 'unknownCurrency']);
const MAX_PASSES = 10;

/** A doubtful number comes back as text, so that it costs its own row and not the whole file. */
export function readJsonFile(source: string, hints?: JsonHints, within = ''): JsonFile {
  let text = source;
  for (let pass = 1; ; pass++) {
    const reading = readJson(text, hints);
    if (reading.ok) return reading;
    const fatal = reading.issues.find(({ problem }) => pass === MAX_PASSES || !ABOUT_ONE_NUMBER.has(problem));
    if (fatal || reading.issues.length === 0)
      throw unreadable(within + (fatal ? describeIssue(fatal) : 'The file holds no prices.'));
    for (const { from, to } of reading.issues.toReversed()) {
      text = text.slice(0, from) + JSON.stringify(text.slice(from, to)) + text.slice(to);
    }
  }
}
