import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { APP_DIR } from '@/cli/app-dir';
import { stopSignal } from '@/cli/stop-signal';
import { checkLedger } from '@/lib/ledger/check';
import { startHttpServer } from '@/lib/runtime/http-server';
import { startServices } from '@/lib/runtime/services';
import { openDatabase, prepareDatabase } from '@/lib/runtime/store';
import { type Recording, readRecordings } from '@/lib/sandbox/replay/recordings';
import { replayAll } from '@/lib/sandbox/replay/replay';
import { randomToken } from '@/lib/secrets';
import { completeSettings, readSettings, SetupError } from '@/lib/settings';

async function report(recordings: Recording[], url: string, seed: string, isStopped: () => boolean): Promise<void> {
  console.log(`Replaying ${recordings.length} recordings, whole and split at random (--seed ${seed})`);
  let passed = 0;
  for await (const { file, problem } of replayAll(recordings, url, seed)) {
    console.log(problem ? `FAIL ${file}: ${problem}` : `ok   ${file}`);
    if (!problem) passed++;
    if (isStopped()) throw new SetupError('The replay was interrupted.');
  }
  console.log(`${passed} passed, ${recordings.length - passed} failed`);
  if (passed < recordings.length) process.exitCode = 1;
  const { ok, problems } = await checkLedger();
  if (!ok) throw new SetupError(`The ledger check failed after the replay: ${JSON.stringify(problems)}`);
}

/** Checks recorded vendor replies against a gateway of its own. It never opens `DATA_DIR` or `DATABASE_URL`. */
export async function replay(folder: string, { seed = randomToken(8) }: { seed?: string }): Promise<void> {
  // npm runs a script in the package's folder, and says here where the command was typed.
  const recordings = await readRecordings(resolve(process.env.INIT_CWD ?? '', folder));
  const dataDir = await mkdtemp(join(tmpdir(), 'tollgate-replay-'));
  completeSettings(readSettings({ DATA_DIR: dataDir, PORT: '0', LOG_LEVEL: 'error' }));
  let stopped = false;
  void stopSignal().then(() => {
    stopped = true;
  });

  const cleanUps: (() => Promise<void>)[] = [() => rm(dataDir, { recursive: true, force: true, maxRetries: 5 })];
  try {
    const database = await openDatabase();
    cleanUps.unshift(database.close);
    await prepareDatabase(APP_DIR, database);
    cleanUps.unshift(await startServices());
    const server = await startHttpServer((_request, response) => response.writeHead(404).end());
    cleanUps.unshift(server.drain);
    await report(recordings, server.url, seed, () => stopped);
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
