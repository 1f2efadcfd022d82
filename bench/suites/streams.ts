import { setTimeout as delay } from 'node:timers/promises';
import { median, runLoad } from '@/bench/load';
import { residentMb } from '@/bench/processes';
import { figure, proof, target } from '@/bench/report';
import type { Stage } from '@/bench/suite';
import { slowStream } from '@/bench/work';
import { db } from '@/lib/db/client';

const STREAMS = 2000;
const SAMPLES = 30;

/** Many streams that each get one chunk a second. */
export async function streams({ tollgate, quick }: Stage): Promise<void> {
  const seconds = quick ? 30 : 300;
  console.log(`\n${figure(STREAMS)} slow streams, open for ${seconds} s`);
  const load = runLoad(await tollgate.target(100), slowStream(STREAMS, seconds), 1);
  const samplesMb: number[] = [];
  let openAtHalfTime = 0;
  while (samplesMb.length < SAMPLES) {
    await delay((seconds * 1000) / SAMPLES);
    if (samplesMb.push(residentMb(tollgate)) === SAMPLES / 2) openAtHalfTime = await db().hold.count();
  }
  const { failures } = await load;
  const fifth = SAMPLES / 5;
  const [earlyMb, lateMb] = [median(samplesMb.slice(fifth, 2 * fifth)), median(samplesMb.slice(-fifth))];
  const peakMb = Math.max(...samplesMb);
  proof(`${figure(openAtHalfTime)} open at once, ${failures} failed`, openAtHalfTime === STREAMS && failures === 0);
  target(`at most ${figure(peakMb)} MB resident (under 600)`, peakMb < 600);
  const growth = `${figure(earlyMb)} MB in the second fifth of the time, ${figure(lateMb)} MB in the last`;
  target(`${growth} (flat: within 10%)`, lateMb < earlyMb * 1.1);
}
