import { z } from 'zod';
import { firstIdAt } from '@/lib/ids';

const moment = z.union([z.iso.datetime({ offset: true }), z.iso.date()], 'Must be a date or time in ISO 8601');

/** The query of a date filter. `from` is inclusive and `to` is not; a date alone is midnight in UTC. */
export const timeRangeQuery = z.object({
  from: moment.transform((text) => new Date(text)).optional(),
  to: moment.transform((text) => new Date(text)).optional(),
});

/** A date filter and a newest-first cursor as one range of time-ordered ids, which an index can seek to. */
export function idRange(prefix: string, { from, to, cursor }: { from?: Date; to?: Date; cursor?: string }) {
  const [lt] = [to && firstIdAt(prefix, to), cursor].filter((bound) => bound !== undefined).sort();
  return { gte: from && firstIdAt(prefix, from), lt };
}
