import { z } from 'zod';

const moment = z.union([z.iso.datetime({ offset: true }), z.iso.date()], 'Must be a date or time in ISO 8601');

/** The query of a date filter. `from` is inclusive and `to` is not; a date alone is midnight in UTC. */
export const timeRangeQuery = z.object({
  from: moment.transform((text) => new Date(text)).optional(),
  to: moment.transform((text) => new Date(text)).optional(),
});
