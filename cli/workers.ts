import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { serve } from '@/cli/serve';
import { stopSignal } from '@/cli/stop-signal';
import { closePools } from '@/lib/db/client';
import { log } from '@/lib/log';
import { shareMetricsWithParent, sumMetricsForWorkers } from '@/lib/metrics/cluster';
import type { HttpServer } from '@/lib/runtime/http-server';
import { completeSettings, SetupError, settings } from '@/lib/settings';

const REPLACE_AFTER_MS = 1000;

/** The life of one worker process. Its parent has made the database ready. */
export async function work(): Promise<void> {
  const stopped = stopSignal();
  completeSettings({ demo: process.env.TOLLGATE_WORKER_OF === 'demo' });
  shareMetricsWithParent();
  const server = await serve();
  process.send?.({ url: server.url });
  await stopped;
  await server.drain();
  await closePools();
}

/** Serves from `WORKERS` processes on one port. Each is an instance of its own, and one that dies is replaced. */
export async function serveFromWorkers(): Promise<HttpServer> {
  const { workers, databaseUrl, secretKey, demo } = settings();
  const environment = { DATABASE_URL: databaseUrl, SECRET_KEY: secretKey, TOLLGATE_WORKER_OF: demo ? 'demo' : 'start' };
  const running = new Set<Worker>();
  let phase: 'starting' | 'serving' | 'draining' = 'starting';
  cluster.setupPrimary({ exec: `${import.meta.dirname}/cli.js`, args: ['start'] });
  sumMetricsForWorkers();

  function fork(): Promise<string | undefined> {
    const worker = cluster.fork(environment);
    running.add(worker);
    return new Promise((resolve) => {
      worker.on('message', (message: { url?: string }) => message.url && resolve(message.url));
      worker.once('exit', (code, signal) => {
        running.delete(worker);
        resolve(undefined);
        if (phase !== 'serving') return;
        log().warn({ code, signal }, 'a worker process ended; starting another');
        setTimeout(() => phase === 'serving' && fork(), REPLACE_AFTER_MS);
      });
    });
  }

  async function drain(): Promise<void> {
    phase = 'draining';
    await Promise.all([...running].map((worker) => worker.process.kill('SIGTERM') && once(worker, 'exit')));
  }

  const urls = await Promise.all(Array.from({ length: workers }, fork));
  const [url] = urls;
  if (!url || urls.includes(undefined)) {
    await drain();
    throw new SetupError('A worker process could not start.');
  }
  phase = 'serving';
  return { url, drain };
}
