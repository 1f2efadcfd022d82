import { z } from 'zod';
import { rowId } from '@/lib/http/schemas';
import { timeRangeQuery } from '@/lib/http/time-range';
import { INTERVALS } from '@/lib/reports/calendar';

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const ownReportQuery = timeRangeQuery.extend({
  timeZone: z.string().refine(isTimeZone, 'Must be a time zone, such as Asia/Shanghai').default('UTC'),
  interval: z.enum(INTERVALS).optional().describe('The range widens to whole ones. Hours for up to 3 days, else days'),
  model: z.string().max(300).optional(),
});

export const reportQuery = ownReportQuery.extend({ userId: rowId.optional(), channelId: rowId.optional() });
export type ReportQuery = z.infer<typeof reportQuery>;
export type ReportFilter = Pick<ReportQuery, 'userId' | 'channelId' | 'model'>;

export const breakdownQuery = reportQuery
  .extend({ by: z.enum(['model', 'channel', 'user']) })
  .refine(({ by, model, channelId, userId }) => by !== 'user' || (model ?? channelId ?? userId) === undefined, {
    path: ['by'],
    message: 'Users are ranked over all calls, so this takes no filter',
  });
export type BreakdownQuery = z.infer<typeof breakdownQuery>;
