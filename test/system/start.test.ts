import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, statSync } from 'node:fs';
import { join } from 'node:path';
import OpenAI from 'openai';
import { describe, expect, test } from 'vitest';
import { runningServer } from '@/lib/db/embedded/server';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { CALL_QUOTA, chatShop, startVendor } from '../support/chat';
import { query } from '../support/database';
import { runCommand, startProduct, temporaryFolder } from '../support/product';

const isRoot = process.getuid?.() === 0;
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

async function expectOneLine(environment, pattern) {
  const { code, stderr } = await runCommand(['start'], environment);
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(pattern)]);
  expect(code).toBe(1);
}

describe('one data folder through its life', () => {
  // A temporary folder has mode 700, like root's home, which the database's own user may not enter.
  const home = temporaryFolder();
  const DATA_DIR = join(home, 'data');
  let gateway;
  let shop;
  let user;
  const balanceOf = async () => {
    const { quota, heldQuota } = await gateway.admin('GET', `/users/${user.id}`);
    return { quota, heldQuota };
  };

  test('the first start sets everything up, and shows a generated password', async () => {
    gateway = await startProduct({ DATA_DIR, ADMIN_PASSWORD: '' });
    expect(gateway.output.stdout).toMatch(/Password of admin \(shown only once\): \w{20}\n/);
    expect((await gateway.request('GET', '/api/health')).status).toBe(200);
    expect((await gateway.admin('GET', '/model-prices'))['kling-v1-6']).toBe(0.056);
    expect(statSync(home).mode & 0o777).toBe(0o700);
    shop = await chatShop(gateway);
    user = await gateway.customer({ quota: 100_000 });
  });

  test('a second instance on it is refused in one line', () =>
    expectOneLine({ DATA_DIR }, new RegExp(`Another Tollgate \\(pid ${gateway.pid}\\) is already running`)));

  test('Ctrl-C lets a call finish and be billed, and stops the database', async () => {
    shop.vendor.inject({ delayMs: 1000 });
    const call = shop.chat(gateway, user);
    await eventually(() => shop.vendor.requests.length).toBe(1);
    const [{ code }, { status }] = await Promise.all([gateway.stop('SIGINT'), call]);
    expect({ code, status }).toEqual({ code: 0, status: 200 });
    expect(await runningServer(DATA_DIR)).toBeUndefined();

    gateway = await startProduct({ DATA_DIR, ADMIN_PASSWORD: '' });
    expect(gateway.output.stdout).not.toContain('shown only once');
    expect(await balanceOf()).toEqual({ quota: 100_000 - CALL_QUOTA, heldQuota: 0 });
  });

  test.each([
    ['Tollgate', false],
    ['Tollgate and its database', true],
  ])('after kill -9 of %s between hold and settlement, the hold is released once', async (_what, killsDatabase) => {
    const before = await balanceOf();
    const sent = shop.vendor.requests.length;
    shop.vendor.inject({ act: 'stall' });
    const call = shop.chat(gateway, user).catch(() => 'cut');
    await eventually(() => shop.vendor.requests.length).toBe(sent + 1);
    const killed = await runningServer(DATA_DIR);
    const [{ ref }] = await query(killed.url, 'SELECT ref FROM holds');
    await gateway.stop('SIGKILL');
    if (killsDatabase) process.kill(killed.pid, 'SIGKILL');
    expect(await call).toBe('cut');

    gateway = await startProduct({ DATA_DIR });
    const { url } = await runningServer(DATA_DIR);
    const entries = await query(url, 'SELECT kind FROM ledger_entries WHERE ref = $1 ORDER BY id', [ref]);
    expect(entries).toEqual([{ kind: 'hold' }, { kind: 'release' }]);
    expect(await gateway.admin('GET', `/request-logs/${ref}`)).toMatchObject({ outcome: 'interrupted' });
    expect(await balanceOf()).toEqual(before);
    expect(await gateway.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });
  });

  test('a database that dies under a running Tollgate is started again', async () => {
    const { pid } = await runningServer(DATA_DIR);
    process.kill(pid, 'SIGKILL');
    await eventually(async () => (await runningServer(DATA_DIR))?.pid ?? pid).not.toBe(pid);
    await eventually(async () => (await shop.chat(gateway, user)).status).toBe(200);
    await gateway.stop();
  });

  test('a wrong SECRET_KEY is refused in one line', () =>
    expectOneLine({ DATA_DIR, SECRET_KEY: 'another' }, /SECRET_KEY is not the one/));

  test('a busy port is refused in one line, and leaves no database running', async () => {
    const { port } = new URL((await startVendor(openAiSandbox())).url);
    await expectOneLine({ DATA_DIR, PORT: port }, new RegExp(`Port ${port} on 127.0.0.1 is already in use`));
    expect(await runningServer(DATA_DIR)).toBeUndefined();
  });
});

test.each([
  [{ PORT: 'eighty' }, /Bad setting: PORT must be a whole number/],
  [{ TASK_POLL_SECONDS: '-1' }, /Bad setting: TASK_POLL_SECONDS must be a number above 0/],
  [{ DATABASE_URL: 'mysql://127.0.0.1/a' }, /Bad setting: DATABASE_URL must start with postgres/],
  [{ DATA_DIR: join(process.cwd(), 'package.json') }, /Cannot write to DATA_DIR/],
])('%j is refused in one line', expectOneLine);

const NOBODY = { uid: 65_534, gid: 65_534 };
const nobodyCanRun = isRoot && spawnSync(process.execPath, ['dist/cli.js', '--version'], NOBODY).status === 0;

// For anyone but root, every other test already shows this.
test.runIf(nobodyCanRun)('an ordinary user can start it', async () => {
  const DATA_DIR = temporaryFolder();
  chownSync(DATA_DIR, NOBODY.uid, NOBODY.gid);
  const gateway = await startProduct({ DATA_DIR }, NOBODY);
  expect((await gateway.request('GET', '/sign-in')).status).toBe(200);
  expect((await gateway.stop()).code).toBe(0);
});

test('the demo prints a working key and curl line, bills a streamed reply by its receipt, and keeps its data', async () => {
  let demo = await startProduct({}, { command: 'demo' });
  const keyOf = ({ output }) => /API key +(sk-\w{48})/.exec(output.stdout)[1];
  const quotaOfAdmin = async () => (await demo.admin('GET', '/users/1')).quota;
  const apiKey = keyOf(demo);
  const before = await quotaOfAdmin();

  const { data, request_id } = await new OpenAI({ baseURL: `${demo.url}/v1`, apiKey }).chat.completions
    .create({ model: 'gpt-4o', stream: true, messages: [{ role: 'user', content: 'Hello' }] })
    .withResponse();
  let text = '';
  for await (const chunk of data) text += chunk.choices[0]?.delta.content ?? '';
  expect(text).toContain('You said: Hello');
  const { receipt } = await demo.admin('GET', `/request-logs/${request_id}`);
  expect(receipt.quota).toBeGreaterThan(0);
  expect(await quotaOfAdmin()).toBe(before - receipt.quota);
  expect(await demo.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });

  await demo.stop();
  demo = await startProduct({ DATA_DIR: demo.dataDir }, { command: 'demo' });
  expect(keyOf(demo)).toBe(apiKey);
  expect(await quotaOfAdmin()).toBe(before - receipt.quota);
  const curl = /^curl .*/m.exec(demo.output.stdout)[0];
  const reply = execFileSync('sh', ['-c', `${curl} --silent --noproxy '*'`], { encoding: 'utf8' });
  expect(JSON.parse(reply).choices[0].message.content).toContain('You said: Hello');
  await demo.stop();
}, 180_000);
