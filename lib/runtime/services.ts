import { watchChanges } from '@/lib/db/watch-changes';
import { startWorker } from '@/lib/jobs/worker';
import { batchWriter } from '@/lib/ledger/batch-writer';
import { processWide } from '@/lib/process-wide';
import { closeVendorConnections } from '@/lib/relay/vendor-client';
import { startHeartbeat } from '@/lib/runtime/instances';
import { JOBS } from '@/lib/runtime/job-list';

export const services = processWide('runtime.services', () => ({ started: false }));

/** Starts what every serving process runs in the background. Returns the function that stops it. */
export async function startServices(): Promise<() => Promise<void>> {
  services().started = true;
  const stopWatching = watchChanges();
  const worker = await startWorker(JOBS);
  const stopHeartbeat = await startHeartbeat(worker.poolId);

  return async () => {
    // Hanging up ends the calls that outlasted the drain, and they settle for what they used.
    await Promise.all([worker.stop(), closeVendorConnections(), stopWatching()]);
    await batchWriter().idle();
    await stopHeartbeat();
  };
}
