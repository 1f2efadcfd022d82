import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launcherFor } from '@/lib/db/embedded/launcher';
import { readOrCreateSecret } from '@/lib/secret-file';
import { SetupError } from '@/lib/settings';

export const USER = 'tollgate';

export const pathsIn = (dataDir: string) => ({
  cluster: join(dataDir, 'postgres'),
  pidFile: join(dataDir, 'postgres', 'postmaster.pid'),
  password: join(dataDir, 'postgres-password'),
  log: join(dataDir, 'postgres.log'),
});

export function failure(dataDir: string, what: string): SetupError {
  const logFile = pathsIn(dataDir).log;
  const cause = fs
    .readFileSync(logFile, 'utf8')
    .split('\n')
    .findLast((line) => /FATAL|PANIC|error/.test(line));
  return new SetupError(`The embedded PostgreSQL ${what}: ${cause ?? 'no cause given'} (see ${logFile})`);
}

/** Builds the cluster beside its place and then renames it, so that an interrupted first start leaves nothing behind. */
export async function createCluster(dataDir: string, logFd: number): Promise<void> {
  const paths = pathsIn(dataDir);
  const draft = `${paths.cluster}-new`;
  fs.rmSync(draft, { recursive: true, force: true });
  fs.mkdirSync(draft, { mode: 0o700 });
  const launcher = launcherFor(draft);
  const handOverDir = fs.mkdtempSync(join(tmpdir(), 'tollgate-'));
  try {
    const passwordFile = join(handOverDir, 'password');
    fs.writeFileSync(passwordFile, await readOrCreateSecret(paths.password), { mode: 0o600 });
    for (const path of [draft, handOverDir, passwordFile]) launcher.handOver(path);
    const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
    const access = [`--username=${USER}`, `--pwfile=${passwordFile}`, '--auth=scram-sha-256'];
    const [exitCode] = await once(
      launcher.launch('initdb', ['-D', launcher.clusterPath, ...locale, ...access], logFd),
      'exit',
    );
    if (exitCode !== 0) throw failure(dataDir, 'could not be set up');
    fs.renameSync(draft, paths.cluster);
  } finally {
    fs.rmSync(handOverDir, { recursive: true });
  }
}
