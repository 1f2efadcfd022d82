import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMigrations } from '@/lib/db/migrate';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { serveVendor } from '@/lib/sandbox/server';
import { ADMIN_TOKEN } from '../support/api-client';
import { backupRows, contentsOf, migratedDatabase, refusal, SECRET_KEY, succeed } from '../support/backups';
import { createDatabase, query } from '../support/database';
import { startProduct, temporaryFolder } from '../support/product';

// Each release adds its own with `npm run fixture`. None is ever rewritten.
const FIXTURES = 'test/fixtures/upgrade';
const versions = readdirSync(FIXTURES).flatMap((name) => name.match(/.+(?=\.backup\.gz$)/) ?? []);
const MIGRATIONS_BEFORE_REPORTS = 4;

describe.each(versions)('the data of version %s', (version) => {
  const file = `${FIXTURES}/${version}.backup.gz`;
  const facts = JSON.parse(readFileSync(`${FIXTURES}/${version}.json`, 'utf8'));

  test('was made by migrations that have not changed since', async () => {
    const now = (await readMigrations(process.cwd())).map(({ name, sql }) => [name, hash('sha256', sql, 'hex')]);
    expect(Object.fromEntries(now)).toMatchObject(facts.migrations);
  });

  test('opens whole, and its keys, prices, codes and tasks still work', async ({ onTestFinished }) => {
    const environment = { DATABASE_URL: await createDatabase(), DATA_DIR: temporaryFolder() };
    const sql = (text, values) => query(environment.DATABASE_URL, text, values);
    await succeed(['restore', file], environment);
    const { sequences: _, jobs, ...tables } = backupRows(file);
    for (const [name, rows] of Object.entries(tables)) {
      expect((await sql(`SELECT FROM ${name}`)).length, name).toBeGreaterThanOrEqual(rows.length);
    }
    expect(await sql('SELECT FROM graphile_worker.jobs')).toHaveLength(jobs.length);

    const vendor = await serveVendor(openAiSandbox());
    await sql('UPDATE channels SET base_url = $1', [vendor.url]);
    const product = await startProduct(environment);
    onTestFinished(() => product.stop().then(vendor.close));
    const { user, balance, chat, doneVideo, openTask, unusedCode, answers } = facts;
    for (const [path, answer] of Object.entries(answers)) {
      const token = path.startsWith('/api/user') ? user.token : ADMIN_TOKEN;
      expect((await product.request('GET', path, { token })).body, path).toMatchObject(answer);
    }
    expect((await product.request('GET', doneVideo, { token: user.key })).body.data.task_status).toBe('succeed');

    const session = await product.signIn(user);
    await session.send('POST', '/api/user/topup', { body: { key: unusedCode.key } });
    await product.request('POST', '/v1/chat/completions', { token: user.key, body: chat.body });
    // Its deadline may have failed it first, with the same refund.
    await product.request('POST', `/api/admin/tasks/${openTask.id}/fail`, {
      token: ADMIN_TOKEN,
      body: { reason: 'Old' },
    });
    expect(await product.admin('GET', `/users/${user.id}`)).toMatchObject({
      quota: balance.quota + unusedCode.quota - chat.quota + openTask.quota,
      usedQuota: balance.usedQuota + chat.quota - openTask.quota,
    });
    expect(await product.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });
  });
});

test('a backup of an older schema is loaded first and migrated afterwards', async () => {
  const old = { DATABASE_URL: await migratedDatabase(MIGRATIONS_BEFORE_REPORTS) };
  await query(
    old.DATABASE_URL,
    `INSERT INTO request_logs (id, created_at, user_id, key_id, "group", model, path, streamed, outcome, http_status,
       quota, duration_ms, address, attempts)
     VALUES ('req_1', now(), 1, 1, 'default', 'free', '/v1/chat/completions', false, 'success', 200, 0, 5, '', '[]')`,
  );
  const file = join(temporaryFolder(), 'old.gz');
  expect(await refusal(['check'], old)).toMatch(/from an older Tollgate/);
  await succeed(['backup', file], old);

  const DATABASE_URL = await createDatabase();
  await succeed(['restore', file], { DATABASE_URL });
  expect(await query(DATABASE_URL, 'SELECT FROM _prisma_migrations')).toHaveLength((await readMigrations('.')).length);
  // The migration that adds the reports counts the calls that are already there.
  expect(await query(DATABASE_URL, 'SELECT model, calls FROM usage_deltas')).toEqual([{ model: 'free', calls: 1 }]);
});

test('a database from a newer version is refused untouched, and a backup takes it back', async () => {
  const newer = { DATABASE_URL: await migratedDatabase(), SECRET_KEY };
  await query(
    newer.DATABASE_URL,
    `CREATE TABLE future (id int);
     INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '2999_future', now())`,
  );
  const before = await contentsOf(newer.DATABASE_URL);
  for (const args of [['start'], ['check'], ['backup', temporaryFolder()], ['reset-password']]) {
    expect(await refusal(args, newer)).toMatch(/written by a newer Tollgate \(it has migration 2999_future\)/);
  }
  expect(await contentsOf(newer.DATABASE_URL)).toEqual(before);

  await succeed(['restore', `${FIXTURES}/${versions[0]}.backup.gz`, '--force'], newer);
  await succeed(['check'], newer);
});
