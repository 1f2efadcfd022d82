import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ADMIN_PASSWORD, ADMIN_TOKEN } from '../../test/support/api-client';

const START_TIMEOUT_MS = 300_000;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts the built demo in a data folder of its own. Set E2E_URL to use one that is already running. */
export default async function setup() {
  if (process.env.E2E_URL) return undefined;
  const PORT = String(await freePort());
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'tollgate-e2e-'));
  const own = {
    HOST: '127.0.0.1',
    PORT,
    DATA_DIR,
    DATABASE_URL: '',
    ADMIN_PASSWORD,
    ADMIN_TOKEN,
    TASK_POLL_SECONDS: '0.5',
  };
  const demo = spawn(process.execPath, ['dist/cli.js', 'demo'], { env: { ...process.env, ...own } });
  const exited = once(demo, 'exit');
  let output = '';
  for (const stream of [demo.stdout, demo.stderr]) stream.on('data', (chunk) => (output += chunk));

  async function stop() {
    demo.kill('SIGINT');
    await exited;
    rmSync(DATA_DIR, { recursive: true, force: true });
  }

  const url = `http://127.0.0.1:${PORT}`;
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await fetch(`${url}/api/health`).catch(() => undefined))?.ok) {
    if (demo.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`The demo did not start. Has \`npm run build\` run?\n${output}`);
    }
    await sleep(200);
  }
  process.env.E2E_URL = url;
  return stop;
}
