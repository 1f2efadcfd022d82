import { median, type Run, runLoad, type Target, type Work } from '@/bench/load';
import { startPortkey } from '@/bench/portkey';
import { bundled, startServer } from '@/bench/processes';
import { figure, proof, target } from '@/bench/report';
import type { Stage } from '@/bench/suite';
import { LARGE, PLAIN, STREAMED } from '@/bench/work';

const MANY_USERS = 1000;

/** Tollgate beside Portkey and a bare pass-through. */
export async function calls({ tollgate, vendorUrl, folder, quick }: Stage): Promise<void> {
  const { rounds, seconds } = quick ? { rounds: 1, seconds: 2 } : { rounds: 3, seconds: 5 };
  const open = (name: string, url: string): Target => ({ name, url, headers: [{}], served: 0 });
  const portkey = await startPortkey(folder, vendorUrl);
  const bare = open(
    'Pass-through',
    (await startServer(folder, [bundled('pass-through')], { VENDOR_URL: vendorUrl })).url,
  );
  const [oneUser, manyUsers] = [await tollgate.target(1), await tollgate.target(MANY_USERS)];
  let failures = 0;

  /** The contestants take turns, each round in the opposite order. Each figure is the median of the rounds. */
  async function compare(title: string, work: Work, ours: Target, ...others: Target[]) {
    const runs = new Map([ours, portkey, bare, ...others].map((contestant) => [contestant, [] as Run[]]));
    const order = [...runs.keys()];
    for (const contestant of order) failures += (await runLoad(contestant, work, seconds / 2)).failures;
    for (let round = 0; round < rounds; round++, order.reverse()) {
      for (const contestant of order) runs.get(contestant)?.push(await runLoad(contestant, work, seconds));
    }
    const resultOf = (contestant: Target): Run => {
      const of = (name: keyof Run) => runs.get(contestant)?.map((run) => run[name]) ?? [];
      const failed = of('failures').reduce((sum, count) => sum + count, 0);
      const [callsPerSecond, medianMs, p99Ms] = [
        median(of('callsPerSecond')),
        median(of('medianMs')),
        median(of('p99Ms')),
      ];
      return { callsPerSecond, medianMs, p99Ms, failures: failed };
    };
    console.log(`\n${title}`);
    for (const contestant of runs.keys()) {
      const run = resultOf(contestant);
      failures += run.failures;
      const times = `median ${figure(run.medianMs, 2)} ms, p99 ${figure(run.p99Ms, 1)} ms`;
      const rate = `${figure(run.callsPerSecond).padStart(7)} calls/s`;
      console.log(`  ${contestant.name.padEnd(13)}${rate}, ${times}, ${run.failures} failed`);
    }
    return resultOf;
  }

  async function race(title: string, work: Work, ours: Target, factor: number) {
    const resultOf = await compare(title, work, ours);
    const ratio = resultOf(ours).callsPerSecond / resultOf(portkey).callsPerSecond;
    const isFair = resultOf(portkey).failures === 0;
    target(`${figure(ratio, 2)}× Portkey's calls a second (at least ${factor}×)`, isFair && ratio >= factor);
    if (work === PLAIN) target("a lower p99 than Portkey's", resultOf(ours).p99Ms < resultOf(portkey).p99Ms);
  }

  await race('Plain chat, 64 connections, one user', PLAIN, oneUser, 4);
  await race('Plain chat, 64 connections, 1,000 users', PLAIN, manyUsers, 4);
  await race('Streamed chat, 100 chunks a reply, 64 connections', STREAMED, oneUser, 2);
  await race('400 KB prompts, 16 connections', LARGE, oneUser, 1);

  const direct = open('No gateway', vendorUrl);
  const resultOf = await compare('One connection', { ...PLAIN, connections: 1 }, oneUser, direct);
  const addedMs = (contestant: Target) => resultOf(contestant).medianMs - resultOf(direct).medianMs;
  const ratio = addedMs(oneUser) / addedMs(portkey);
  target(`adds ${figure(addedMs(oneUser), 2)} ms, ${figure(ratio, 2)}× what Portkey adds (at most 1.5×)`, ratio <= 1.5);
  console.log();
  proof(`${failures} calls failed, warm-ups included`, failures === 0);
}
