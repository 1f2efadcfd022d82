import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { runMigrations } from 'graphile-worker';
import pg from 'pg';
import { expect } from 'vitest';
import { applyMigrations, readMigrations } from '@/lib/db/migrate';
import { createDatabase, query } from './database';
import { runCommand } from './product';

export const SECRET_KEY = 'test-secret-key';

/** Runs a command that must succeed, and gives what it printed. */
export async function succeed(args, environment) {
  const { code, stdout, stderr } = await runCommand(args, environment);
  expect(code, stdout + stderr).toBe(0);
  return { stdout, stderr };
}

/** Runs a command that must be refused without a stack trace, and gives the reason. */
export async function refusal(args, environment) {
  const { code, stdout, stderr } = await runCommand(args, environment);
  expect(code, stdout + stderr).toBe(1);
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr.trim().split('\n').at(-1);
}

export const backupText = (file) => gunzipSync(readFileSync(file)).toString();

/** A backup's rows by table, with those of `sequences` and `jobs`. */
export function backupRows(file) {
  const sections = {};
  let current;
  for (const line of backupText(file).trim().split('\n').slice(1, -1).map(JSON.parse)) {
    if (Array.isArray(line)) sections[current].push(...line);
    else {
      current = line.name ?? line.section;
      sections[current] = [];
    }
  }
  return sections;
}

/** Every row and definition of the schema, read by other means than a backup's. */
export async function contentsOf(url) {
  const tables = await query(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_'");
  const reads = tables.map(({ tablename }) => `SELECT '${tablename} ' || t::text FROM "${tablename}" t`);
  const rows = await query(
    url,
    `SELECT indexdef AS line FROM pg_indexes WHERE schemaname = 'public'
     UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
     UNION ALL SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
     UNION ALL ${reads.join(' UNION ALL ')}`,
  );
  return rows.map(({ line }) => line).sort();
}

/** A database with no rows, as the version that had only the first `count` migrations made it. */
export async function migratedDatabase(count) {
  const url = await createDatabase();
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await applyMigrations(client, (await readMigrations(process.cwd())).slice(0, count));
  await client.end();
  await runMigrations({ connectionString: url });
  return url;
}
