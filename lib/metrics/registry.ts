import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { LogRow } from '@/lib/ledger/log-row';
import { processWide } from '@/lib/process-wide';

const DURATION_BUCKETS_SECONDS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180, 600];

/** Counts calls until their money is settled, which can be after their client has left. */
export const callsInFlight = processWide('metrics.callsInFlight', () => ({ count: 0 }));

/** The metrics of this process. No label takes a value that a client can make up. */
export const metrics = processWide('metrics', () => {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
  return {
    registry,
    calls: new Counter({
      name: 'tollgate_calls_total',
      help: 'Client calls answered',
      labelNames: ['endpoint', 'status'],
      registers,
    }),
    duration: new Histogram({
      name: 'tollgate_call_duration_seconds',
      help: 'Time from the first byte of a call to the last of its reply',
      labelNames: ['endpoint'],
      buckets: DURATION_BUCKETS_SECONDS,
      registers,
    }),
    inFlight: new Gauge({
      name: 'tollgate_calls_in_flight',
      help: 'Client calls being served',
      registers,
      collect() {
        this.set(callsInFlight().count);
      },
    }),
    charged: new Counter({
      name: 'tollgate_charged_quota_total',
      help: 'Quota charged when calls ended, before any adjustment or refund of a task',
      labelNames: ['model'],
      registers,
    }),
    attempts: new Counter({
      name: 'tollgate_vendor_attempts_total',
      help: 'Attempts of paid calls at a vendor',
      labelNames: ['channel', 'result'],
      registers,
    }),
  };
});

/** `endpoint` is the route's pattern, and `billed` the log row of a call that had a hold. */
export function countCall(endpoint: string, status: number, durationMs: number, billed: LogRow | undefined): void {
  const { calls, duration, charged, attempts } = metrics();
  calls.inc({ endpoint, status });
  duration.observe({ endpoint }, durationMs / 1000);
  if (billed?.quota) charged.inc({ model: billed.model }, billed.quota);
  for (const { channelId, verdict = 'ok' } of billed?.attempts ?? [])
    attempts.inc({ channel: channelId, result: verdict });
}
