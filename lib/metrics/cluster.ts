import cluster from 'node:cluster';
import { randomUUID } from 'node:crypto';
import { AggregatorRegistry } from 'prom-client';
import { z } from 'zod';
import { metrics } from '@/lib/metrics/registry';

/** With several workers a scrape reaches any one of them, so it asks their parent for the sum of all. */
const messageSchema = z.object({ scrapeId: z.string(), text: z.string().optional() });

export function sumMetricsForWorkers(): void {
  const aggregator = new AggregatorRegistry();
  cluster.on('message', async (worker, message) => {
    const scrapeId = messageSchema.safeParse(message).data?.scrapeId;
    if (!scrapeId) return;
    const text = await aggregator.clusterMetrics().catch(() => undefined);
    if (worker.isConnected()) worker.send({ scrapeId, text });
  });
}

export function shareMetricsWithParent(): void {
  AggregatorRegistry.setRegistries(metrics().registry);
  // Constructing one is what makes a worker answer its parent.
  new AggregatorRegistry();
}

/** The metrics of all processes behind this port, in Prometheus's text format. */
export function processMetrics(): Promise<string> {
  if (!process.env.TOLLGATE_WORKER_OF) return metrics().registry.metrics();
  const scrapeId = randomUUID();
  return new Promise((resolve, reject) => {
    process.on('message', function onAnswer(message) {
      const answer = messageSchema.safeParse(message).data;
      if (answer?.scrapeId !== scrapeId) return;
      process.off('message', onAnswer);
      if (answer.text === undefined) reject(new Error('A worker process did not report its metrics'));
      else resolve(answer.text);
    });
    process.send?.({ scrapeId });
  });
}
