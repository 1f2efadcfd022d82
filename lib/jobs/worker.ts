import { EventEmitter } from 'node:events';
import { Logger, run, runMigrations, type Task, type WorkerEvents } from 'graphile-worker';
import { openPool, pool } from '@/lib/db/client';
import type { Job } from '@/lib/jobs/job';
import { log } from '@/lib/log';

const CONCURRENCY = 16;
const FIRST_RUN_WITHIN_MS = 5000;

const logger = new Logger(() => (level, message) => {
  // The small pool is deliberate: jobs spend their time waiting on vendors, and connections are scarce.
  if (message.includes('maxPoolSize')) return;
  log()[level === 'error' || level === 'warning' ? 'warn' : 'debug']({ source: 'jobs' }, message);
});

export function migrateJobTables(): Promise<void> {
  return runMigrations({ pgPool: pool(), logger });
}

function taskOf(job: Job, signal: AbortSignal): Task {
  return async (payload, { job: { attempts } }) => {
    try {
      await job.run(payload, { attempt: attempts, signal });
    } catch (err) {
      if (!job.everyMs) throw err;
      log().warn({ job: job.name, err }, 'a recurring job failed');
    }
  };
}

export interface Worker {
  /** The name under which this process locks jobs. */
  poolId: string | undefined;
  stop(): Promise<void>;
}

export async function startWorker(jobs: readonly Job[]): Promise<Worker> {
  const stopping = new AbortController();
  const events: WorkerEvents = new EventEmitter();
  let poolId: string | undefined;
  events.on('pool:create', ({ workerPool }) => {
    poolId = workerPool.id;
  });
  const runner = await run({
    pgPool: openPool({ max: 4 }),
    logger,
    events,
    noHandleSignals: true,
    concurrency: CONCURRENCY,
    parsedCronItems: [],
    taskList: Object.fromEntries(jobs.map((job) => [job.name, taskOf(job, stopping.signal)])),
  });

  // Cron cannot go below a minute. The job key folds the requests of all instances into one waiting run.
  const timers = jobs.flatMap(({ name, everyMs }) => {
    if (!everyMs) return [];
    const request = () =>
      runner
        .addJob(name, {}, { jobKey: name, maxAttempts: 1 })
        .catch((err) => log().debug({ job: name, err }, 'not queued'));
    return [setTimeout(request, Math.min(everyMs(), FIRST_RUN_WITHIN_MS)), setInterval(request, everyMs())];
  });

  return {
    poolId,
    async stop() {
      for (const timer of timers) clearTimeout(timer);
      stopping.abort();
      await runner.stop();
    },
  };
}
