import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { freePort } from '@/lib/db/embedded/server';

const START_TIMEOUT_MS = 120_000;

export interface Server {
  url: string;
  pid: number;
}

const stops: (() => Promise<unknown>)[] = [];

/** A file of the benchmark's own bundle. */
export const bundled = (name: string) => join(import.meta.dirname, `${name}.js`);

/** Runs a Node program that listens on `PORT`, with its output in a file of `folder`, until `stopServers`. */
export async function startServer(folder: string, args: string[], environment: object = {}): Promise<Server> {
  const port = await freePort();
  const logFile = join(folder, `${port}.log`);
  const output = openSync(logFile, 'w');
  const env = { PATH: process.env.PATH, NODE_ENV: 'production', PORT: String(port), ...environment } as const;
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', output, output] });
  closeSync(output);
  const exited = once(child, 'exit');
  stops.push(() => (child.kill('SIGTERM') ? exited : Promise.resolve()));

  const url = `http://127.0.0.1:${port}`;
  for (const deadlineMs = Date.now() + START_TIMEOUT_MS; child.exitCode === null && Date.now() < deadlineMs; ) {
    const reply = await fetch(`${url}/api/health`).catch(() => undefined);
    await reply?.arrayBuffer();
    if (reply && reply.status < 500) return { url, pid: child.pid ?? 0 };
    await delay(100);
  }
  throw new Error(`${args.join(' ')} did not start:\n${readFileSync(logFile, 'utf8')}`);
}

export async function stopServers(): Promise<void> {
  for (const stop of stops.splice(0).reverse()) await stop();
}

export function residentMb({ pid }: Server): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
}
