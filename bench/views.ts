import { median } from '@/bench/load';
import { figure, target } from '@/bench/report';
import type { Tollgate } from '@/bench/tollgate';

const LIMIT_MS = 200;

/** Reads each named path under /api/admin five times, and reports the median. */
export async function timeViews(tollgate: Tollgate, views: Record<string, string>): Promise<void> {
  for (const [name, path] of Object.entries(views)) {
    const timesMs: number[] = [];
    while (timesMs.length < 5) {
      const startMs = performance.now();
      await (await tollgate.admin('GET', path)).arrayBuffer();
      timesMs.push(performance.now() - startMs);
    }
    target(`${name}: ${figure(median(timesMs))} ms (within ${LIMIT_MS})`, median(timesMs) <= LIMIT_MS);
  }
}
