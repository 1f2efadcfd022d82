import { setTimeout as delay } from 'node:timers/promises';
import { median, runLoad } from '@/bench/load';
import { bundled, startServer } from '@/bench/processes';
import { figure, proof, target } from '@/bench/report';
import type { Stage } from '@/bench/suite';
import { PLAIN } from '@/bench/work';
import { db } from '@/lib/db/client';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { settings } from '@/lib/settings';

const VIDEO = JSON.stringify({ model_name: 'kling-v1-6', prompt: 'a kite over a beach', duration: '5' });
const SUBMITTERS = 16;

/** Many open video tasks, polled at the default interval, beside chat at full load. */
export async function tasks({ tollgate, folder, quick }: Stage): Promise<void> {
  const { count, renderMs, seconds } = quick
    ? { count: 1000, renderMs: 45_000, seconds: 2 }
    : { count: 10_000, renderMs: 120_000, seconds: 5 };
  console.log(`\n${figure(count)} open video tasks`);
  const vendor = await startServer(folder, [bundled('video-vendor')], { RENDER_MS: String(renderMs) });
  const channel = { name: 'video', type: 'kling', baseUrl: vendor.url, keys: [sandboxKlingKey()] };
  await tollgate.admin('POST', '/channels', { ...channel, models: ['kling-v1-6'] });
  const customers = await tollgate.target(100);

  let failures = (await runLoad(customers, PLAIN, seconds)).failures;
  async function chatRate(): Promise<number> {
    const runs = [];
    while (runs.length < 3) runs.push(await runLoad(customers, PLAIN, seconds));
    for (const run of runs) failures += run.failures;
    return median(runs.map((run) => run.callsPerSecond));
  }
  const aloneRate = await chatRate();

  let submitted = 0;
  const startMs = Date.now();
  async function submit(): Promise<void> {
    while (submitted < count) {
      const headers = customers.headers[submitted++ % customers.headers.length];
      const reply = await fetch(`${tollgate.url}/kling/v1/videos/text2video`, { method: 'POST', headers, body: VIDEO });
      await reply.arrayBuffer();
      if (reply.status !== 200) failures++;
    }
  }
  await Promise.all(Array.from({ length: SUBMITTERS }, submit));
  const submittedMs = Date.now();
  console.log(`  submitted at ${figure((count * 1000) / (submittedMs - startMs))} a second`);

  const besideRate = await chatRate();
  const openCount = () => db().task.count({ where: { finishedAt: null } });
  const stillOpen = await openCount();
  proof(`${figure(stillOpen)} were open throughout the chat runs`, stillOpen === count);
  const rates = `${figure(besideRate)} chat calls a second beside them, ${figure(aloneRate)} without`;
  target(`${rates}: ${figure((100 * besideRate) / aloneRate)}% (at least half)`, besideRate >= aloneRate / 2);

  await delay(submittedMs + renderMs - Date.now());
  for (let waits = 0; waits < 120 && (await openCount()) > 0; waits++) await delay(1000);
  const ended = await db().task.findMany({
    where: { status: 'succeeded' },
    select: { createdAt: true, finishedAt: true },
  });
  // Counted from our own record of the submission, which is a little before the vendor's.
  const lagsSeconds = ended.map((task) => (Number(task.finishedAt) - Number(task.createdAt) - renderMs) / 1000);
  const [worstSeconds, limitSeconds] = [Math.max(...lagsSeconds), (2 * settings().taskPollMs) / 1000];
  const lag = `median ${figure(median(lagsSeconds), 1)} s, at worst ${figure(worstSeconds, 1)} s`;
  target(`each finish noticed after a ${lag} (within ${limitSeconds} s)`, worstSeconds <= limitSeconds);
  proof(`${figure(ended.length)} succeeded, and ${failures} calls failed`, ended.length === count && failures === 0);
}
