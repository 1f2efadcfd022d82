import { randomBytes } from 'node:crypto';

const TIME_DIGITS = 12;
const RANDOM_DIGITS = 16;
let randomHex = '';

/** The lowest id that can be made at this time. Lets a date filter use the primary key. */
export function firstIdAt(prefix: string, at: Date): string {
  return `${prefix}_${Math.max(0, at.getTime()).toString(16).padStart(TIME_DIGITS, '0')}`;
}

/** `req_019b3f…`: milliseconds, then 64 random bits, so that ids sort by time. */
export function newId(prefix: string, at = new Date()): string {
  if (randomHex === '') randomHex = randomBytes(RANDOM_DIGITS * 64).toString('hex');
  const random = randomHex.slice(0, RANDOM_DIGITS);
  randomHex = randomHex.slice(RANDOM_DIGITS);
  return firstIdAt(prefix, at) + random;
}

/** A date filter and a newest-first cursor as one range of time-ordered ids, which an index can seek to. */
export function idRange(prefix: string, { from, to, cursor }: { from?: Date; to?: Date; cursor?: string }) {
  const [lt] = [to && firstIdAt(prefix, to), cursor].filter((bound) => bound !== undefined).sort();
  return { gte: from && firstIdAt(prefix, from), lt };
}
