import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { Task } from 'graphile-worker';
import type { Job } from '@/lib/jobs/job';
import { freeJobsOf, type Runner, startRunner } from '@/lib/jobs/runner';
import { log } from '@/lib/log';

const FIRST_RUN_WITHIN_MS = 5000;
const RETRY_START_MS = 1000;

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

/** Timers rather than cron, which cannot go below a minute. */
function schedule(name: string, everyMs: number, runner: () => Runner): NodeJS.Timeout[] {
  let waitingOn: Runner | undefined;
  async function request(): Promise<void> {
    if (waitingOn === runner()) return;
    waitingOn = runner();
    await waitingOn.request(name).catch((err) => log().debug({ job: name, err }, 'not queued'));
    waitingOn = undefined;
  }
  return [setTimeout(request, Math.min(everyMs, FIRST_RUN_WITHIN_MS)), setInterval(request, everyMs)];
}

export interface Worker {
  /** The name under which this process now locks jobs. */
  poolId(): string;
  stop(): Promise<void>;
}

/**
 * Runs the jobs. A runner that loses the database can stop for good, or leave a job locked for hours, so after any
 * such fault it is replaced and its jobs are freed.
 */
export async function startWorker(jobs: readonly Job[]): Promise<Worker> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const taskList = Object.fromEntries(jobs.map((job) => [job.name, taskOf(job, signal)]));
  let runner = await startRunner(taskList);

  async function successor(): Promise<Runner | undefined> {
    for (; !signal.aborted; await delay(RETRY_START_MS)) {
      try {
        await freeJobsOf([runner.poolId]);
        return await startRunner(taskList);
      } catch (err) {
        log().warn({ err }, 'background jobs wait for the database');
      }
    }
    return undefined;
  }

  async function keepRunning(): Promise<void> {
    const toldToStop = once(signal, 'abort');
    for (let next: Runner | undefined = runner; next; next = await successor()) {
      runner = next;
      await Promise.race([runner.spoiled, toldToStop]);
      await runner.stop();
    }
  }

  const running = keepRunning();
  const timers = jobs.flatMap(({ name, everyMs }) => (everyMs ? schedule(name, everyMs(), () => runner) : []));
  return {
    poolId: () => runner.poolId,
    stop() {
      for (const timer of timers) clearTimeout(timer);
      stopping.abort();
      return running;
    },
  };
}
