import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { start } from '@/cli/start';
import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { pool } from '@/lib/db/client';
import { seedDemo, workingDemoKey } from '@/lib/sandbox/demo/seed';
import { readDemoState, writeDemoState } from '@/lib/sandbox/demo/state';
import { followMovedVendors, portsOf, serveDemoVendors } from '@/lib/sandbox/demo/vendors';
import { randomToken } from '@/lib/secrets';
import { completeSettings, SetupError, settings } from '@/lib/settings';

const SAMPLE_CALL = { model: 'gpt-4o-mini', messages: [{ role: 'user', content: 'Hello' }] };

/** The product with sandbox vendors, in a folder of its own. It never opens `DATABASE_URL`. */
export async function demo({ dev }: { dev?: boolean }): Promise<void> {
  const dataDir = join(settings().dataDir, 'demo');
  const saved = await readDemoState(dataDir);
  if (!saved && existsSync(join(dataDir, 'postgres'))) {
    throw new SetupError(`${dataDir} holds data that the demo did not make. Set DATA_DIR to another folder.`);
  }
  const state = saved ?? { password: settings().adminPassword ?? randomToken(12), ports: {} };
  if (!saved) await writeDemoState(dataDir, state);
  completeSettings({ dataDir, databaseUrl: '', secretKey: '', adminPassword: state.password, demo: true });

  await start({
    dev,
    async beforeMigrations() {
      // With no key saved, the first start was cut short, and whatever it seeded is incomplete.
      if (!state.key) await pool().query('DROP SCHEMA IF EXISTS public, graphile_worker CASCADE; CREATE SCHEMA public');
    },
    async beforeServing() {
      const vendors = await serveDemoVendors(state.ports);
      if (state.key) await followMovedVendors(state.ports, vendors);
      else {
        console.log('Making the demo’s data…');
        await seedDemo(vendors);
      }
      state.ports = portsOf(vendors);
      state.key = await workingDemoKey(state.key);
      await writeDemoState(dataDir, state);
    },
    welcome: (url) =>
      [
        `This is the demo: its vendors are simulated. To start it afresh, delete ${dataDir}`,
        '',
        `  Sign in   ${ADMIN_USERNAME} / ${state.password}`,
        `  API key   ${state.key}`,
        '',
        `curl ${url}/v1/chat/completions -H 'Authorization: Bearer ${state.key}' -H 'Content-Type: application/json' -d '${JSON.stringify(SAMPLE_CALL)}'`,
        '',
      ].join('\n'),
  });
}
