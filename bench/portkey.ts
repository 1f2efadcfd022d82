import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Target } from '@/bench/load';
import { bundled, startServer } from '@/bench/processes';

export const PORTKEY_VERSION = '1.15.2';
// With the latest versions of these two, Portkey answers every streamed call with 500.
const PACKAGES = [`@portkey-ai/gateway@${PORTKEY_VERSION}`, '@hono/node-server@1.13.8', '@hono/node-ws@1.2.0'];

/** Installs the peer on first use, apart from the project's own packages, and starts it on loopback. */
export async function startPortkey(folder: string, vendorUrl: string): Promise<Target> {
  const prefix = resolve('.bench', `portkey-${PORTKEY_VERSION}`);
  const entry = join(prefix, 'node_modules/@portkey-ai/gateway/build/start-server.js');
  if (!existsSync(entry)) {
    mkdirSync(prefix, { recursive: true });
    const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', '--prefix', prefix, ...PACKAGES, ...quietly]);
  }
  const { url } = await startServer(folder, ['--import', bundled('loopback-only'), entry, '--headless']);
  const headers = {
    'content-type': 'application/json',
    authorization: 'Bearer bench',
    'x-portkey-provider': 'openai',
    'x-portkey-custom-host': `${vendorUrl}/v1`,
  };
  return { name: 'Portkey', url, headers: [headers], served: 0 };
}
