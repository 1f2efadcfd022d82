import { EventEmitter } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Logger, type Runner, run, runMigrations, type Task, type WorkerEvents } from 'graphile-worker';
import { openPool, pool } from '@/lib/db/client';
import type { Job } from '@/lib/jobs/job';
import { log } from '@/lib/log';

const CONCURRENCY = 16;
const FIRST_RUN_WITHIN_MS = 5000;
const RESTART_AFTER_MS = 500;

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

/** Frees the jobs that a stopped runner had locked, and drops those with no attempt left. */
export async function freeJobsOf(poolIds: string[]): Promise<void> {
  await pool().query('SELECT graphile_worker.force_unlock_workers($1)', [poolIds]);
  await pool().query(`
    SELECT graphile_worker.complete_jobs(
      ARRAY(SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND locked_at IS NULL))`);
}

export interface Worker {
  /** The name under which this process now locks jobs. */
  poolId(): string | undefined;
  stop(): Promise<void>;
}

/**
 * A runner that loses the database while it takes or finishes a job leaves that job locked for hours. So after any
 * such fault the runner is replaced, and its jobs are freed.
 */
export async function startWorker(jobs: readonly Job[]): Promise<Worker> {
  const stopping = new AbortController();
  const pgPool = openPool({ max: 4 });
  const taskList = Object.fromEntries(jobs.map((job) => [job.name, taskOf(job, stopping.signal)]));
  let poolId: string | undefined;
  let runner: Runner;
  // It throws if it has stopped already.
  const stopRunner = () => runner.stop().catch(() => {});

  function startRunner(): Promise<Runner> {
    const events: WorkerEvents = new EventEmitter();
    events.on('pool:create', ({ workerPool }) => {
      poolId = workerPool.id;
    });
    // Not before the database answers again, or each of its workers would print a stack trace.
    events.once('worker:getJob:error', () => events.once('worker:getJob:empty', () => setImmediate(stopRunner)));
    // Unless these are batched, their failure is an unhandled rejection. Batched, it stops the runner.
    const preset = { worker: { concurrentJobs: CONCURRENCY, completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
    return run({ pgPool, logger, events, preset, taskList, noHandleSignals: true, parsedCronItems: [] });
  }

  async function keepRunning(): Promise<void> {
    for (;;) {
      await runner.promise.catch((err) => log().warn({ err }, 'the job runner failed'));
      if (!stopping.signal.aborted) await delay(RESTART_AFTER_MS);
      if (stopping.signal.aborted) return;
      try {
        await freeJobsOf(poolId ? [poolId] : []);
        runner = await startRunner();
        if (stopping.signal.aborted) await stopRunner();
      } catch (err) {
        log().debug({ err }, 'the job runner cannot start yet');
      }
    }
  }

  runner = await startRunner();
  const running = keepRunning();

  // Cron cannot go below a minute. The job key folds the requests of all instances into one waiting run.
  const timers = jobs.flatMap(({ name, everyMs }) => {
    if (!everyMs) return [];
    let isAsking = false;
    async function request(): Promise<void> {
      if (isAsking) return;
      isAsking = true;
      const options = { jobKey: name, maxAttempts: 1 };
      await runner.addJob(name, {}, options).catch((err) => log().debug({ job: name, err }, 'not queued'));
      isAsking = false;
    }
    return [setTimeout(request, Math.min(everyMs(), FIRST_RUN_WITHIN_MS)), setInterval(request, everyMs())];
  });

  return {
    poolId: () => poolId,
    async stop() {
      for (const timer of timers) clearTimeout(timer);
      stopping.abort();
      await Promise.all([stopRunner(), running]);
    },
  };
}
