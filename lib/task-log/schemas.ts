import { z } from 'zod';
import { rowId } from '@/lib/http/schemas';
import { timeRangeQuery } from '@/lib/http/time-range';
import { TASK_PROVIDERS, TASK_STATUSES, TASK_TYPES } from '@/lib/tasks/model';

export const STATUS_FILTERS = ['open', ...TASK_STATUSES] as const;
export const TASK_FLAGS = ['attention', 'belowCost'] as const;

const searchFilter = timeRangeQuery.extend({
  q: z.string().trim().max(512).optional().describe('A task, request, vendor, external or video id'),
});

export const ownFamilyFilter = searchFilter;
export const familyFilter = searchFilter.extend({ userId: rowId.optional() });
export type FamilyFilter = z.infer<typeof familyFilter>;

export const ownTaskFilter = searchFilter.extend({
  model: z.string().max(300).optional(),
  api: z.enum(TASK_PROVIDERS).optional().describe('The protocol that the client called'),
  type: z.enum(TASK_TYPES).optional(),
  status: z.enum(STATUS_FILTERS).optional().describe('`open` is any task that has not ended'),
});

export const taskFilter = ownTaskFilter.extend({
  userId: rowId.optional(),
  channelId: rowId.optional(),
  provider: z.enum(TASK_PROVIDERS).optional().describe('The protocol of the channel'),
  flag: z.enum(TASK_FLAGS).optional(),
});
export type TaskFilter = z.infer<typeof taskFilter>;

export interface PageQuery {
  cursor?: string;
  limit: number;
}
