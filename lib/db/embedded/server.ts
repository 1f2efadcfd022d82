import { once } from 'node:events';
import * as fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { createCluster, failure, pathsIn, USER } from '@/lib/db/embedded/cluster';
import { launcherFor } from '@/lib/db/embedded/launcher';
import { processIdentity } from '@/lib/db/embedded/process-identity';
import { errorCodeOf } from '@/lib/db/errors';
import { log } from '@/lib/log';
import { readOrCreateSecret } from '@/lib/secret-file';
import { SetupError } from '@/lib/settings';

/** Stored data depends on it. */
const MAJOR_VERSION = '17';
const MAX_LOG_BYTES = 16 * 1024 * 1024;
const STARTING_OR_STOPPING = '57P03';
const SERVER_SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'max_connections=300',
  'shared_buffers=256MB',
  'max_wal_size=2GB',
  'work_mem=16MB',
  'random_page_cost=1.1',
  'autovacuum_naptime=10s',
  'jit=off',
  'log_checkpoints=off',
];

export async function freePort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function urlOf(dataDir: string, port: number): Promise<string> {
  return `postgresql://${USER}:${await readOrCreateSecret(pathsIn(dataDir).password)}@127.0.0.1:${port}/postgres`;
}

async function probe(url: string): Promise<'ready' | 'busy' | 'absent'> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  try {
    await client.on('error', () => {}).connect();
    return 'ready';
  } catch (error) {
    return errorCodeOf(error) === STARTING_OR_STOPPING ? 'busy' : 'absent';
  } finally {
    await client.end();
  }
}

/** The server that already runs on this folder. Taking our password proves that the pid file is not stale. */
export async function runningServer(dataDir: string): Promise<{ pid: number; url: string } | undefined> {
  const { pidFile } = pathsIn(dataDir);
  for (; fs.existsSync(pidFile); await delay(100)) {
    const [pid = 0, , , port = 0] = fs.readFileSync(pidFile, 'utf8').split('\n').map(Number);
    const url = await urlOf(dataDir, port);
    const state = port && processIdentity(pid) ? await probe(url) : 'absent';
    if (state !== 'busy') return state === 'ready' ? { pid, url } : undefined;
  }
  return undefined;
}

async function launchServer(dataDir: string, port: number): Promise<number> {
  const paths = pathsIn(dataDir);
  const logBytes = fs.statSync(paths.log, { throwIfNoEntry: false })?.size ?? 0;
  const logFd = fs.openSync(paths.log, logBytes > MAX_LOG_BYTES ? 'w' : 'a', 0o600);
  try {
    if (!fs.existsSync(paths.cluster)) await createCluster(dataDir, logFd);
    const major = fs.readFileSync(join(paths.cluster, 'PG_VERSION'), 'utf8').trim();
    if (major !== MAJOR_VERSION) {
      throw new SetupError(
        `${paths.cluster} holds PostgreSQL ${major} data, but this Tollgate embeds ${MAJOR_VERSION}.`,
      );
    }
    // No server answered for it, and PostgreSQL would believe it if another process now has that pid.
    fs.rmSync(paths.pidFile, { force: true });

    const launcher = launcherFor(paths.cluster);
    const args = ['-D', launcher.clusterPath, '-p', String(port), ...SERVER_SETTINGS.flatMap((pair) => ['-c', pair])];
    const child = launcher.launch('postgres', args, logFd);
    await once(child, 'spawn');
    child.unref();
    const url = await urlOf(dataDir, port);
    while ((await probe(url)) !== 'ready') {
      if (child.exitCode !== null || child.signalCode !== null) throw failure(dataDir, 'did not start');
      await delay(30);
    }
    return child.pid ?? 0;
  } finally {
    fs.closeSync(logFd);
  }
}

interface EmbeddedServer {
  url: string;
  stop(): Promise<void>;
}

/** Starts the server of a locked data folder, or adopts the one that a killed Tollgate left running. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedServer> {
  const adopted = await runningServer(dataDir);
  const port = adopted ? Number(new URL(adopted.url).port) : await freePort();
  let pid = adopted?.pid ?? (await launchServer(dataDir, port));

  // Nobody else supervises this server, so bring it back if it dies.
  let reviving: Promise<void> | undefined;
  const revive = async () => {
    log().error('the embedded PostgreSQL stopped; starting it again');
    pid = await launchServer(dataDir, port).catch((err) => {
      log().error({ err }, 'could not start the embedded PostgreSQL');
      return pid;
    });
    reviving = undefined;
  };
  const watchdog = setInterval(() => {
    if (!processIdentity(pid)) reviving ??= revive();
  }, 1000).unref();

  return {
    url: await urlOf(dataDir, port),
    async stop() {
      clearInterval(watchdog);
      await reviving;
      if (processIdentity(pid)) process.kill(pid, 'SIGINT');
      while (processIdentity(pid)) await delay(20);
    },
  };
}
