import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { PORTKEY_VERSION } from '@/bench/portkey';
import { bundled, startServer, stopServers } from '@/bench/processes';
import { figure, proof } from '@/bench/report';
import type { Suite } from '@/bench/suite';
import { calls } from '@/bench/suites/calls';
import { overview } from '@/bench/suites/overview';
import { log } from '@/bench/suites/request-log';
import { streams } from '@/bench/suites/streams';
import { taskLog } from '@/bench/suites/task-log';
import { tasks } from '@/bench/suites/tasks';
import { users } from '@/bench/suites/users';
import { startTollgate, type Tollgate } from '@/bench/tollgate';
import { closePools, db } from '@/lib/db/client';
import { checkLedger } from '@/lib/ledger/check';

const SUITES: Record<string, Suite> = { calls, streams, tasks, log, 'task-log': taskLog, users, overview };

async function proveBilling(tollgate: Tollgate): Promise<void> {
  const served = tollgate.served();
  const charges = await db().ledgerEntry.count({ where: { kind: 'settle', usedDelta: { gt: 0 } } });
  proof(`${figure(charges)} charges in the ledger for ${figure(served)} chat calls served`, charges === served);
  const { ok, problems } = await checkLedger();
  proof(`the ledger check passes ${problems.slice(0, 3).join('; ')}`, ok);
}

async function runSuite(suite: Suite, quick: boolean): Promise<void> {
  // Beside the project, because a temporary folder may be in memory, where fsync costs nothing.
  const folder = mkdtempSync(join(resolve('.bench'), 'run-'));
  try {
    const { url: vendorUrl } = await startServer(folder, [bundled('vendor')]);
    const tollgate = await startTollgate(folder, vendorUrl);
    await suite({ tollgate, vendorUrl, folder, quick });
    if (tollgate.served() > 0) await proveBilling(tollgate);
  } finally {
    await closePools();
    await stopServers();
    rmSync(folder, { recursive: true });
  }
}

await new Command('npm run bench --')
  .addArgument(new Argument('[suites...]').choices(Object.keys(SUITES)).default(Object.keys(SUITES)))
  .option('--quick', 'short runs on little data, to try the benchmark itself', false)
  .action(async (names: string[], { quick }: { quick: boolean }) => {
    const hardware = `${cpus().length} × ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30)} GB`;
    console.log(`${hardware}, Node ${process.version}, Portkey ${PORTKEY_VERSION}`);
    for (const [name, suite] of Object.entries(SUITES)) if (names.includes(name)) await runSuite(suite, quick);
  })
  .parseAsync();
