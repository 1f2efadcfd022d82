import type { Job } from '@/lib/jobs/job';
import { retestKeysJob } from '@/lib/relay/probe';
import { reapInstancesJob } from '@/lib/runtime/instances';
import { deliverCallbackJob } from '@/lib/tasks/callbacks/deliver';
import { pollTasksJob } from '@/lib/tasks/polling/poller';

export const JOBS: readonly Job[] = [
  pollTasksJob,
  deliverCallbackJob,
  // Housekeeping.
  reapInstancesJob,
  retestKeysJob,
];
