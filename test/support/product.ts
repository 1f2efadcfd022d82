import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { afterAll } from 'vitest';
import { runningServer } from '@/lib/db/embedded/server';
import { ADMIN_PASSWORD, ADMIN_TOKEN, apiClient } from './api-client';

const CLI = resolve('dist/cli.js');
const DEFAULTS = { PORT: '0', ADMIN_TOKEN, ADMIN_PASSWORD, TASK_POLL_SECONDS: '0.2', DRAIN_SECONDS: '10' };
const children = new Set();
const folders = [];

afterAll(async () => {
  await Promise.all([...children].map((child) => child.kill('SIGKILL') && once(child, 'exit')));
  for (const dataDir of folders.flatMap((folder) => [folder, join(folder, 'demo')])) {
    const orphan = await runningServer(dataDir);
    if (orphan) process.kill(orphan.pid, 'SIGQUIT');
    while (await runningServer(dataDir)) await delay(50);
  }
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** A folder that is removed, with any database left running in it, when the test file ends. */
export function temporaryFolder() {
  return folders[folders.push(mkdtempSync(join(tmpdir(), 'tollgate-system-'))) - 1];
}

/** Spawns the built `tollgate` command. Of the settings it sees only those given here. */
export function spawnCommand(args, environment = {}, { cli = CLI, ...options } = {}) {
  const { PATH, LOG_LEVEL } = process.env;
  const env = { PATH, LOG_LEVEL, ...DEFAULTS, ...environment };
  env.DATA_DIR ??= temporaryFolder();
  const child = spawn(process.execPath, [cli, ...args], { env, ...options });
  children.add(child.once('exit', () => children.delete(child)));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (seen[name] += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...seen }));
  return { child, seen, ended, dataDir: env.DATA_DIR };
}

/** Runs a command to its end: `{ code, stdout, stderr }`. */
export function runCommand(args, environment, options) {
  return spawnCommand(args, environment, options).ended;
}

/**
 * Starts the built product (`npm run build`), and returns its API client. It runs on the embedded server, or, which is
 * quicker, on `{ DATABASE_URL: await createDatabase(), SECRET_KEY: … }`. It is killed when the test file ends.
 */
export async function startProduct(environment, { command = 'start', ...options } = {}) {
  const { child, seen, ended, dataDir } = spawnCommand([command], environment, options);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /running at (\S+)\n/.exec(seen.stdout);
      if (found) resolve(found[1]);
    });
    ended.then(() => reject(new Error(`Tollgate did not start:\n${seen.stdout}${seen.stderr}`)));
  });
  return {
    ...apiClient(url),
    pid: child.pid,
    dataDir,
    output: seen,
    /** Resolves to `{ code, stdout, stderr }`. */
    stop(signal = 'SIGINT') {
      child.kill(signal);
      return ended;
    },
  };
}
