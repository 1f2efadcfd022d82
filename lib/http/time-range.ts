import { z } from 'zod';

const LATEST_MS = Date.UTC(9999, 0);

/** No row lies outside these years, and the database cannot read every time that does. */
const moment = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], 'Must be a date or time in ISO 8601')
  .transform((text) => new Date(Math.min(Math.max(Date.parse(text), 0), LATEST_MS)));

/** The query of a date filter. `from` is inclusive and `to` is not; a date alone is midnight in UTC. */
export const timeRangeQuery = z.object({
  from: moment.optional(),
  to: moment.optional(),
});
