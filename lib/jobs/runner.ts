import { EventEmitter } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Logger, run, runMigrations, type TaskList, type WorkerEvents } from 'graphile-worker';
import { abandonPool, openPool, pool } from '@/lib/db/client';
import { log } from '@/lib/log';

const CONCURRENCY = 16;
/** Idle workers look for a job every two seconds. */
const SILENT_FOR_MS = 30_000;
const STOP_WITHIN_MS = 10_000;

const logger = new Logger(() => (level, message) => {
  // The small pool is deliberate: jobs spend their time waiting on vendors, and connections are scarce.
  if (message.includes('maxPoolSize')) return;
  log()[level === 'error' || level === 'warning' ? 'warn' : 'debug']({ source: 'jobs' }, message);
});

export function migrateJobTables(): Promise<void> {
  return runMigrations({ pgPool: pool(), logger });
}

/** Frees the jobs that stopped runners had locked, and drops those with no attempt left. */
export async function freeJobsOf(poolIds: string[]): Promise<void> {
  await pool().query('SELECT graphile_worker.force_unlock_workers($1)', [poolIds]);
  await pool().query(`
    SELECT graphile_worker.complete_jobs(
      ARRAY(SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND locked_at IS NULL))`);
}

export interface Runner {
  /** The name under which it locks jobs. */
  poolId: string;
  /** Resolves when it can no longer be trusted to take jobs or to release them. */
  spoiled: Promise<void>;
  /** Queues a run of a recurring job. The key folds the requests of all instances into one waiting run. */
  request(name: string): Promise<unknown>;
  stop(): Promise<void>;
}

/** One graphile-worker runner, on connections of its own. */
export async function startRunner(taskList: TaskList): Promise<Runner> {
  const pgPool = openPool({ max: 4 });
  const events: WorkerEvents = new EventEmitter();
  let poolId = '';
  events.on('pool:create', ({ workerPool }) => {
    poolId = workerPool.id;
  });
  // Unless these are batched, their failure is an unhandled rejection.
  const preset = { worker: { concurrentJobs: CONCURRENCY, completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
  const options = { pgPool, logger, events, preset, taskList, noHandleSignals: true, parsedCronItems: [] };
  const runner = await run(options).catch((error) => {
    abandonPool(pgPool);
    throw error;
  });

  let silence: NodeJS.Timeout;
  const spoiled = new Promise<void>((resolve) => {
    const spoil = () => resolve();
    silence = setTimeout(spoil, SILENT_FOR_MS);
    events.on('worker:getJob:empty', () => silence.refresh()).on('job:start', () => silence.refresh());
    // The lost answer may have locked a job. Stopping before the database is back would print a trace per worker.
    events.once('worker:getJob:error', () => events.once('worker:getJob:empty', spoil));
    events.once('pool:fatalError', spoil);
    runner.promise.then(spoil, spoil);
  });

  return {
    poolId,
    spoiled,
    request: (name) => runner.addJob(name, {}, { jobKey: name, maxAttempts: 1 }),
    async stop() {
      clearTimeout(silence);
      // It throws if it has stopped by itself, and can hang if it lost the database at the wrong moment.
      const stopped = Promise.allSettled([runner.stop(), runner.promise]);
      await Promise.race([stopped, delay(STOP_WITHIN_MS, undefined, { ref: false })]);
      abandonPool(pgPool);
    },
  };
}
