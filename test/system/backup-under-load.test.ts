import { randomUUID } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runningServer } from '@/lib/db/embedded/server';
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { serveVendor } from '@/lib/sandbox/server';
import { backupRows, backupText, contentsOf, refusal, succeed } from '../support/backups';
import { createDatabase, query } from '../support/database';
import { HELLO } from '../support/models';
import { startProduct, temporaryFolder } from '../support/product';
import { eventually, idOf, PROMPT, TEXT2VIDEO, VENDORS } from '../support/video';

const CALLERS = 4;
const MAX_CALLS_EACH = 5000;
const CHAT = { model: 'flat', messages: HELLO };
const ENTRIES = 'SELECT t::text AS row FROM ledger_entries t WHERE id = ANY ($1) ORDER BY id';

const timing = { renderMs: Number.POSITIVE_INFINITY };
const [models, kling] = await Promise.all([serveVendor(openAiSandbox()), serveVendor(klingVendor(timing))]);
afterAll(() => Promise.all([models.close(), kling.close()]));

/** As a hosted PostgreSQL gives it: an owner who is no superuser. */
async function hostedDatabase() {
  const url = new URL(await createDatabase());
  const owner = `owner_${randomUUID().slice(0, 8)}`;
  await query(
    url.href,
    `CREATE ROLE ${owner} LOGIN PASSWORD 'x'; ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${owner}`,
  );
  return Object.assign(url, { username: owner, password: 'x' }).href;
}

test('a backup taken under load moves from the embedded server to an external one, and back', async () => {
  const folder = temporaryFolder();
  const [first, second, third] = ['first', 'second', 'third'].map((name) => join(folder, `${name}.gz`));
  const source = await startProduct({ DRAIN_SECONDS: '0.1' });
  const embedded = { DATA_DIR: source.dataDir };
  const { url: sourceUrl } = await runningServer(source.dataDir);
  await source.addChannel({ type: 'openai', baseUrl: models.url, models: ['flat'] });
  await source.addChannel({ type: 'kling', baseUrl: kling.url, keys: VENDORS.kling.keys, models: ['kling-v1'] });
  await source.admin('PATCH', '/model-prices', { flat: 0.0001 });
  const user = await source.customer();
  const video = idOf(await user.post(TEXT2VIDEO, { prompt: `${PROMPT} 风筝\n"\\N"\t\u2028😀` }));
  await query(
    sourceUrl,
    `SELECT graphile_worker.add_job('later', '{"id": 9007199254740993}', run_at => '2100-01-01Z')`,
  );
  models.inject({ act: 'stall' });
  const stalled = user.post('/v1/chat/completions', CHAT).catch(() => {});
  await eventually(() => models.requests.length).toBe(1);

  let isLoading = true;
  const load = Array.from({ length: CALLERS }, async () => {
    for (let call = 0; isLoading && call < MAX_CALLS_EACH; call++) {
      expect((await user.post('/v1/chat/completions', CHAT)).status).toBe(200);
    }
  });
  await eventually(() => models.requests.length).toBeGreaterThan(20);
  const [taken, checked] = await Promise.all([succeed(['backup', first], embedded), succeed(['check'], embedded)]);
  isLoading = false;
  await Promise.all(load);
  expect(taken.stderr).toMatch(/Copying rows \d+%/);
  expect(checked.stdout).toContain('The ledger is consistent');
  expect(statSync(first).mode & 0o077).toBe(0);
  const SECRET_KEY = readFileSync(join(source.dataDir, 'secret-key'), 'utf8').trim();
  for (const secret of [SECRET_KEY, 'sandbox-key', user.key]) expect(backupText(first)).not.toContain(secret);
  expect(await refusal(['restore', first, '--force'], embedded)).toMatch(/already running on DATA_DIR/);

  const saved = backupRows(first);
  expect(saved.holds.length).toBeGreaterThan(0);
  expect((await query(sourceUrl, 'SELECT FROM ledger_entries')).length).toBeGreaterThan(saved.ledger_entries.length);
  const savedIds = saved.ledger_entries.map(([id]) => id);
  const entries = await query(sourceUrl, ENTRIES, [savedIds]);
  await Promise.all([source.stop(), stalled]);

  const external = { DATABASE_URL: await hostedDatabase(), SECRET_KEY };
  expect((await succeed(['restore', first], external)).stdout).toContain('The ledger is consistent');
  expect(await query(external.DATABASE_URL, ENTRIES, [savedIds])).toEqual(entries);
  expect(await query(external.DATABASE_URL, 'SELECT FROM holds')).toEqual([]);

  timing.renderMs = 0;
  const moved = await startProduct(external);
  const before = await moved.admin('GET', `/users/${user.id}`);
  expect((await moved.request('POST', '/v1/chat/completions', { token: user.key, body: CHAT })).status).toBe(200);
  expect(await moved.admin('GET', `/users/${user.id}`)).toMatchObject({ quota: before.quota - 50, heldQuota: 0 });
  const status = async () => (await moved.request('GET', `${TEXT2VIDEO}/${video}`, { token: user.key })).body.data;
  await eventually(status).toMatchObject({ task_status: 'succeed' });
  expect((await moved.customer()).id).toBe(user.id + 1);
  expect(await refusal(['restore', first, '--force'], external)).toMatch(/Stop every instance/);
  await moved.stop();

  // Back over the first installation, with nothing running at either end.
  await succeed(['backup', second], external);
  await succeed(['restore', second, '--force'], embedded);
  await succeed(['backup', third], embedded);
  expect(await runningServer(source.dataDir)).toBeUndefined();
  expect(backupRows(third).jobs).toContainEqual([
    'later',
    '{"id": 9007199254740993}',
    '2100-01-01 00:00:00+00',
    null,
    '25',
    '0',
  ]);

  const copy = { DATABASE_URL: await createDatabase(), SECRET_KEY };
  await succeed(['restore', third], copy);
  const withoutRestores = async ({ DATABASE_URL }) =>
    (await contentsOf(DATABASE_URL)).filter((line) => !line.includes('backup.restore'));
  expect(await withoutRestores(copy)).toEqual(await withoutRestores(external));
  await expect(query(copy.DATABASE_URL, 'DELETE FROM ledger_entries')).rejects.toThrow('append-only');
}, 240_000);
