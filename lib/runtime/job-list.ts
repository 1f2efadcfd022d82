import type { Job } from '@/lib/jobs/job';
import { forgetResponsesJob } from '@/lib/relay/models/response-state';
import { retestKeysJob } from '@/lib/relay/probe';
import { foldUsageJob } from '@/lib/reports/rollups';
import { pruneRequestLogJob } from '@/lib/request-logs/retention';
import { reapInstancesJob } from '@/lib/runtime/instances';
import { deliverCallbackJob } from '@/lib/tasks/callbacks/deliver';
import { pollTasksJob } from '@/lib/tasks/polling/poller';

export const JOBS: readonly Job[] = [
  pollTasksJob,
  deliverCallbackJob,
  // Housekeeping.
  foldUsageJob,
  reapInstancesJob,
  retestKeysJob,
  forgetResponsesJob,
  pruneRequestLogJob,
];
