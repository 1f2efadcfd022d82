// Installs the package outside the checkout, from `npm pack` and from a git URL, and bills a call on each copy.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './run/tools.js';

const ADMIN_TOKEN = 'install-check-token';
const MODEL = 'gpt-4o-mini';
const work = mkdtempSync(join(tmpdir(), 'tollgate-install-'));
/** @type {import('node:child_process').ChildProcess[]} */
const running = [];

/**
 * @param {string} cwd
 * @param {string[]} args
 */
function npm(cwd, ...args) {
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}

/**
 * Starts the installed command, and resolves to its URL.
 * @param {string} cwd
 * @param {string} command
 * @returns {Promise<string>}
 */
function tollgate(cwd, command) {
  const env = { PATH: process.env.PATH, NODE_ENV: process.env.NODE_ENV, PORT: '0', ADMIN_TOKEN };
  const child = spawn(join(cwd, 'node_modules/.bin/tollgate'), [command], { cwd, env });
  running.push(child);
  let output = '';
  return new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      output += chunk;
      const url = /running at (\S+)\n/.exec(output)?.[1];
      if (url) resolve(url);
    });
    child.on('close', () => reject(new Error(`tollgate ${command} ended:\n${output}`)));
  });
}

/**
 * @param {string} url
 * @param {string} token
 * @param {object} [body]
 * @param {string} [method]
 * @returns {Promise<{ data: { id: number, key: string, quota: number } }>}
 */
async function call(url, token, body, method = body ? 'POST' : 'GET') {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(url, { method, headers, body: body && JSON.stringify(body) });
  const text = await response.text();
  assert.equal(response.status, 200, `${url}: ${text}`);
  return JSON.parse(text);
}

/**
 * Checks the console and one billed call. Returns the key that it used.
 * @param {string} url
 */
async function assertServes(url) {
  const page = await (await fetch(url)).text();
  assert.match(page, /type="password"/);
  for (const [asset] of page.matchAll(/\/_next\/static\/[\w./~-]+/g)) assert.ok((await fetch(url + asset)).ok, asset);

  const users = `${url}/api/admin/users`;
  const quota = 1_000_000;
  const { id } = (await call(users, ADMIN_TOKEN, { username: 'buyer', password: 'buyer-password', quota })).data;
  const { key } = (await call(`${users}/${id}/keys`, ADMIN_TOKEN, { name: 'check' })).data;
  await call(`${url}/v1/chat/completions`, key, { model: MODEL, messages: [{ role: 'user', content: 'Hello' }] });
  assert.ok((await call(`${users}/${id}`, ADMIN_TOKEN)).data.quota < quota, 'The call was not billed');
  return key;
}

/**
 * @param {string} name
 * @param {string} source
 */
async function check(name, source) {
  console.log(`Installing from ${name}…`);
  const folder = join(work, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  npm(folder, 'install', source, '--no-audit', '--no-fund');

  const demoUrl = await tollgate(folder, 'demo');
  const demoKey = await assertServes(demoUrl);
  // The demo stands in for a vendor.
  const url = await tollgate(folder, 'start');
  const channel = { name: 'demo', type: 'openai', baseUrl: demoUrl, keys: [demoKey], models: [MODEL] };
  await call(`${url}/api/admin/channels`, ADMIN_TOKEN, channel);
  await call(`${url}/api/admin/model-prices`, ADMIN_TOKEN, { [MODEL]: 0.01 }, 'PATCH');
  await assertServes(url);
  console.log(`From ${name}: demo and start each served the console and billed a call.`);
}

try {
  npm(ROOT, 'pack', '--pack-destination', work);
  await check('pack', join(work, readdirSync(work)[0] ?? ''));
  const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: ROOT, encoding: 'utf8' }).trim();
  await check('git', `git+${pathToFileURL(join(ROOT, '.')).href.replace(/\/$/, '')}#${commit}`);
} finally {
  await Promise.all(running.map((child) => child.kill('SIGINT') && once(child, 'exit')));
  rmSync(work, { recursive: true, force: true });
}
