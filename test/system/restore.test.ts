import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { writeBackupFile } from '@/lib/backup/write-file';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { serveVendor } from '@/lib/sandbox/server';
import { backupText, contentsOf, migratedDatabase, refusal, SECRET_KEY, succeed } from '../support/backups';
import { createDatabase, query } from '../support/database';
import { HELLO } from '../support/models';
import { spawnCommand, startProduct, temporaryFolder } from '../support/product';

const folder = temporaryFolder();
const file = join(folder, 'backup.gz');
const source = { DATABASE_URL: await createDatabase(), SECRET_KEY };
let user;

beforeAll(async () => {
  const product = await startProduct(source);
  await product.addChannel({ type: 'openai', baseUrl: 'http://127.0.0.1', models: ['flat'] });
  await product.admin('PATCH', '/model-prices', { flat: 0.01 });
  user = await product.customer({ quota: 123_456 });
  await product.stop();
  await succeed(['backup', file], source);
});

/** A whole backup, checksum and all, with its header or lines changed. */
async function rewritten(name, headerChanges, changeLine = (line) => line) {
  const [header, ...lines] = backupText(file).trim().split('\n').slice(0, -1);
  await writeBackupFile(join(folder, name), { ...JSON.parse(header), ...headerChanges }, lines.map(changeLine));
  return join(folder, name);
}

test('data is replaced only with --force, and then only by a backup that loads to its end', async () => {
  const before = await contentsOf(source.DATABASE_URL);
  const cut = join(folder, 'cut.gz');
  writeFileSync(cut, readFileSync(file).subarray(0, -200));
  const unloadable = await rewritten('unloadable.gz', {}, (line) => line.replace('"password_hash"', '"pin"'));

  expect(await refusal(['restore', file], source)).toMatch(/already holds Tollgate data.*--force/);
  expect(await refusal(['restore', cut, '--force'], source)).toMatch(/cut short or damaged/);
  expect(await refusal(['restore', unloadable, '--force'], source)).toMatch(/users\.pin/);
  expect(await refusal(['backup', file], source)).toMatch(/exists.*--force/);
  expect(await contentsOf(source.DATABASE_URL)).toEqual(before);
});

test('a foreign file, or one from a newer version, does not even create DATA_DIR', async () => {
  const DATA_DIR = join(folder, 'untouched');
  const newer = await rewritten('newer.gz', { migrations: ['29990101000000_future'] });
  expect(await refusal(['restore', 'package.json'], { DATA_DIR })).toMatch(/is not a Tollgate backup/);
  expect(await refusal(['restore', newer], { DATA_DIR })).toMatch(/newer Tollgate.*29990101000000_future/);
  expect(await refusal(['backup', folder], { DATA_DIR })).toMatch(/no Tollgate data in DATA_DIR/);
  expect(existsSync(DATA_DIR)).toBe(false);
});

test('another application’s tables are never dropped, and never stop a backup from restoring', async () => {
  const shared = { DATABASE_URL: await migratedDatabase(), SECRET_KEY };
  await query(shared.DATABASE_URL, 'CREATE TABLE invoices AS SELECT 7 AS total');
  expect(await refusal(['restore', file, '--force'], shared)).toMatch(/not Tollgate's \(invoices\)/);
  expect(await query(shared.DATABASE_URL, 'TABLE invoices')).toEqual([{ total: 7 }]);

  await succeed(['backup', join(folder, 'shared.gz')], shared);
  const { stdout } = await succeed(['restore', join(folder, 'shared.gz')], { DATABASE_URL: await createDatabase() });
  expect(stdout).toContain('Left out the table invoices');
});

test('a backup can carry SECRET_KEY, and the key that it replaces is kept', async () => {
  const withKey = join(folder, 'with-key.gz');
  await succeed(['backup', withKey, '--with-secret-key'], source);
  const target = { DATABASE_URL: await createDatabase(), DATA_DIR: temporaryFolder() };
  writeFileSync(join(target.DATA_DIR, 'secret-key'), 'earlier-key');
  expect(await refusal(['restore', withKey], { ...target, SECRET_KEY: 'another' })).toMatch(/Unset SECRET_KEY/);

  await succeed(['restore', withKey], target);
  const keys = readdirSync(target.DATA_DIR).map((name) => readFileSync(join(target.DATA_DIR, name), 'utf8').trim());
  expect(keys).toEqual([SECRET_KEY, 'earlier-key']);
});

test('without its SECRET_KEY a backup is refused, unless only the vendor keys may be lost', async ({
  onTestFinished,
}) => {
  const target = { DATABASE_URL: await createDatabase(), DATA_DIR: temporaryFolder() };
  expect(await refusal(['restore', file], target)).toMatch(/needs the SECRET_KEY.*--new-secret-key/);
  await succeed(['restore', file, '--new-secret-key'], target);

  const [vendor, product] = await Promise.all([serveVendor(openAiSandbox()), startProduct(target)]);
  onTestFinished(() => Promise.all([vendor.close(), product.stop()]));
  const chat = () =>
    product.request('POST', '/v1/chat/completions', { token: user.key, body: { model: 'flat', messages: HELLO } });
  expect((await chat()).status).toBe(503);
  await product.admin('PATCH', '/channels/1', { baseUrl: vendor.url, keys: ['sandbox-key'], status: 1 });
  expect((await chat()).status).toBe(200);
  expect(await product.admin('GET', `/users/${user.id}`)).toMatchObject({ quota: 118_456 });

  // A new sealed column needs a line in `forgetSealedValues`.
  const sealed = await query(
    target.DATABASE_URL,
    "SELECT table_name FROM information_schema.columns WHERE column_name LIKE 'sealed\\_%' ORDER BY 1",
  );
  expect(sealed.flatMap(Object.values)).toEqual(['callback_secrets', 'channel_keys', 'channels']);
});

test('data larger than the heap streams both ways, and a backup that is stopped leaves no file', async () => {
  const smallHeap = { NODE_OPTIONS: '--max-old-space-size=100' };
  const large = { DATABASE_URL: await migratedDatabase(), ...smallHeap };
  await query(
    large.DATABASE_URL,
    `INSERT INTO audit_logs (actor_name, action, target_type, target_id)
     SELECT 'a', repeat('x', 50000), 'b', n FROM generate_series(1, 2500) n`,
  );
  const output = temporaryFolder();
  const stopped = spawnCommand(['backup', output], large);
  stopped.child.stderr.once('data', () => stopped.child.kill('SIGINT'));
  expect(await stopped.ended).toMatchObject({ code: 1, stderr: expect.stringContaining('Stopped.') });
  expect(readdirSync(output)).toEqual([]);

  await succeed(['backup', output], large);
  const target = { DATABASE_URL: await createDatabase(), ...smallHeap };
  await succeed(['restore', join(output, readdirSync(output)[0])], target);
  const total = "SELECT sum(length(action))::int AS characters FROM audit_logs WHERE actor_name = 'a'";
  expect(await query(target.DATABASE_URL, total)).toEqual([{ characters: 125_000_000 }]);
}, 120_000);
