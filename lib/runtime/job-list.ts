import type { Job } from '@/lib/jobs/job';
import { retestKeysJob } from '@/lib/relay/probe';
import { reapInstancesJob } from '@/lib/runtime/instances';

export const JOBS: readonly Job[] = [
  // Housekeeping.
  reapInstancesJob,
  retestKeysJob,
];
