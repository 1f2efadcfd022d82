import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '@/lib/db/embedded/server';

/** One real server for the run. Each test file makes its own database on it. */
export default async function setup(project) {
  const dataDir = mkdtempSync(join(tmpdir(), 'tollgate-test-'));
  const server = await startEmbeddedPostgres(dataDir);
  project.provide('postgresUrl', server.url);
  return async () => {
    await server.stop();
    rmSync(dataDir, { recursive: true });
  };
}
