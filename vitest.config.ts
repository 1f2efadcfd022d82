import { defineConfig } from 'vitest/config';

const withPostgres = { globalSetup: ['test/support/postgres-setup.ts'], testTimeout: 60_000, hookTimeout: 120_000 };

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    // One more than a small machine has cores, because much of a test's time is waiting.
    maxWorkers: 3,
    pool: 'threads',
    // next-auth imports `next/server` in a way that only a bundler resolves.
    server: { deps: { inline: ['next-auth'] } },
    env: { LOG_LEVEL: process.env.LOG_LEVEL ?? 'error' },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{lib,components,cli,bench}/**/*.test.{ts,tsx}'],
          testTimeout: 30_000,
          isolate: false,
        },
      },
      // The gateway's handlers over real HTTP and PostgreSQL, inside the test process. Needs no build.
      { extends: true, test: { name: 'integration', include: ['test/integration/**/*.test.ts'], ...withPostgres } },
      // The built product, as separate processes.
      { extends: true, test: { name: 'system', include: ['test/system/**/*.test.ts'], ...withPostgres } },
    ],
  },
});
