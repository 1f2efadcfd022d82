import { median } from '@/bench/load';
import { residentMb } from '@/bench/processes';
import { figure, proof, target } from '@/bench/report';
import type { Tollgate } from '@/bench/tollgate';

const LIMIT_MS = 200;
const MAX_GROWTH = 2;
const RUNS = 5;
const MISSES_SHOWN = 12;

/** Paths under /api/admin, by name. */
export type Views = Record<string, string>;

async function timeViews(tollgate: Tollgate, views: Views): Promise<number[]> {
  const read = async (path: string) => (await tollgate.admin('GET', path)).arrayBuffer();
  for (const path of Object.values(views).slice(0, 20)) await read(path);
  const mediansMs: number[] = [];
  for (const path of Object.values(views)) {
    const timesMs: number[] = [];
    while (timesMs.length < RUNS) {
      const startMs = performance.now();
      await read(path);
      timesMs.push(performance.now() - startMs);
    }
    mediansMs.push(median(timesMs));
  }
  return mediansMs;
}

/** Times the same views at a tenth of `size` and at all of it. `grow` adds the data between two sizes. */
export async function timeGrowth(tollgate: Tollgate, size: number, grow: (from: number, to: number) => Promise<Views>) {
  const atTenthMs = await timeViews(tollgate, await grow(0, size / 10));
  const views = await grow(size / 10, size);
  const timed = (await timeViews(tollgate, views)).map((ms, index) => {
    const tenthMs = atTenthMs[index] ?? Number.NaN;
    return { name: Object.keys(views)[index], ms, tenthMs, growth: ms / tenthMs };
  });
  const slow = timed.filter(({ ms }) => ms > LIMIT_MS);
  const grown = timed.filter(({ growth }) => growth > MAX_GROWTH);
  const spread = (values: number[], decimals: number) =>
    `median ${figure(median(values), decimals)}, worst ${figure(Math.max(...values), decimals)}`;
  const [times, growths] = [timed.map(({ ms }) => ms), timed.map(({ growth }) => growth)];
  target(`${timed.length} views in ms: ${spread(times, 0)}; ${slow.length} above ${LIMIT_MS}`, slow.length === 0);
  target(`times their time at a tenth: ${spread(growths, 1)}; ${grown.length} above ${MAX_GROWTH}`, grown.length === 0);
  const misses = [...new Set([...slow, ...grown])].sort((a, b) => b.ms - a.ms);
  for (const { name, ms, tenthMs } of misses.slice(0, MISSES_SHOWN)) {
    console.log(`          ${figure(tenthMs)} → ${figure(ms)} ms: ${name}`);
  }
}

/** Reads a CSV export to its end, and watches the server's memory meanwhile. */
export async function timeExport(tollgate: Tollgate, path: string, expectedRows: number): Promise<void> {
  const startMs = performance.now();
  const reader = (await tollgate.admin('GET', path)).body?.getReader();
  let rows = -1;
  const samplesMb: number[] = [];
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    rows += Buffer.from(chunk.value).toString('latin1').split('\n').length - 1;
    if (rows > (samplesMb.length * expectedRows) / 50) samplesMb.push(residentMb(tollgate));
  }
  proof(`${figure(rows)} rows exported in ${figure((performance.now() - startMs) / 1000)} s`, rows === expectedRows);
  const half = samplesMb.length >> 1;
  const [earlyMb, lateMb] = [Math.max(...samplesMb.slice(0, half)), Math.max(...samplesMb.slice(half))];
  const peaks = `at most ${figure(earlyMb)} MB resident in the first half and ${figure(lateMb)} MB in the second`;
  target(`${peaks} (flat: within 10%)`, lateMb < earlyMb * 1.1);
}
