import { hash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type pg from 'pg';
import { SetupError } from '@/lib/settings';

// Prisma's own lock and table, so that `prisma migrate` and this code can take turns on one database.
const PRISMA_LOCK_ID = 72_707_369;
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

export interface Migration {
  name: string;
  sql: string;
}

export async function readMigrations(appDir: string): Promise<Migration[]> {
  const folder = join(appDir, 'prisma', 'migrations');
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => ({ name, sql: await readFile(join(folder, name, 'migration.sql'), 'utf8') })),
  );
}

export async function appliedMigrations(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ migration_name: string }>(
    'SELECT migration_name FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY 1',
  );
  return rows.map((row) => row.migration_name);
}

export function unknownMigration(applied: string[], migrations: Migration[]): string | undefined {
  return applied.find((name) => !migrations.some((migration) => migration.name === name));
}

export function refuseNewer(subject: string, applied: string[], migrations: Migration[]): void {
  const unknown = unknownMigration(applied, migrations);
  if (!unknown) return;
  throw new SetupError(
    `${subject} was written by a newer Tollgate (it has migration ${unknown}). Upgrade Tollgate to open it.`,
  );
}

/** Applies what is pending inside the client's open transaction, so an upgrade happens whole or not at all. */
export async function applyMigrations(client: pg.ClientBase, migrations: Migration[]): Promise<void> {
  await client.query('SELECT pg_advisory_xact_lock($1)', [PRISMA_LOCK_ID]);
  await client.query(CREATE_HISTORY);
  const applied = await appliedMigrations(client);
  refuseNewer('This database', applied, migrations);
  for (const { name, sql } of migrations.filter((migration) => !applied.includes(migration.name))) {
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), hash('sha256', sql, 'hex'), name],
    );
  }
}
