import { join } from 'node:path';
import type { Target } from '@/bench/load';
import { type Server, startServer } from '@/bench/processes';
import { MODEL } from '@/bench/work';
import { createKey } from '@/lib/accounts/create-key';
import { SYSTEM } from '@/lib/audit/audit';
import { db, pool } from '@/lib/db/client';
import { runningServer } from '@/lib/db/embedded/server';
import { credit } from '@/lib/ledger/funds';
import { randomToken } from '@/lib/secrets';
import { completeSettings } from '@/lib/settings';

const OPENING_QUOTA = 10 ** 12;

export interface Tollgate extends Server {
  /** Calls a route under /api/admin, and throws unless it answers 200. */
  admin(method: string, path: string, body?: object): Promise<Response>;
  /** Makes customers with a key each. */
  target(customers: number): Promise<Target>;
  /** Whole chat replies that its targets have had. */
  served(): number;
}

/** The production server with default settings, on a new embedded database, which `db()` then also opens. */
export async function startTollgate(folder: string, vendorUrl: string): Promise<Tollgate> {
  const DATA_DIR = join(folder, 'data');
  const ADMIN_TOKEN = randomToken(32);
  const server = await startServer(folder, ['dist/cli.js', 'start'], { DATA_DIR, ADMIN_TOKEN });
  completeSettings({ databaseUrl: (await runningServer(DATA_DIR))?.url });
  const { rows } = await pool().query(
    `SELECT name FROM pg_settings WHERE name IN ('fsync', 'synchronous_commit', 'full_page_writes') AND setting <> 'on'`,
  );
  if (rows.length > 0) throw new Error(`The database is not durable: ${JSON.stringify(rows)}`);

  async function admin(method: string, path: string, body?: object): Promise<Response> {
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' };
    const reply = await fetch(`${server.url}/api/admin${path}`, { method, headers, body: JSON.stringify(body) });
    if (!reply.ok) throw new Error(`${method} ${path} answered ${reply.status}: ${await reply.text()}`);
    return reply;
  }
  const channel = { name: 'chat', type: 'openai', baseUrl: vendorUrl, keys: ['bench'], models: [MODEL] };
  await admin('POST', '/channels', channel);
  const tiers = [{ min_tokens: 0, max_tokens: 0, input_price: 0.15, output_price: 0.6 }];
  await admin('POST', '/billing-rules', { model: MODEL, modelType: 'Chat', currency: 'USD', pricingConfig: { tiers } });

  const targets: Target[] = [];
  async function target(customers: number): Promise<Target> {
    // Not through the API, which would spend a minute hashing passwords.
    const data = Array.from({ length: customers }, () => ({ username: randomToken(12), passwordHash: '' }));
    const headers: Target['headers'] = [];
    for (const { id } of await db().user.createManyAndReturn({ data })) {
      await db().$transaction((tx) => credit(tx, { ref: `opening:${id}`, userId: id, quota: OPENING_QUOTA, note: '' }));
      const { key } = await createKey(SYSTEM, id, { name: 'bench' });
      headers.push({ 'content-type': 'application/json', authorization: `Bearer ${key}` });
    }
    const made = { name: 'Tollgate', url: server.url, headers, served: 0 };
    targets.push(made);
    return made;
  }
  return { ...server, admin, target, served: () => targets.reduce((sum, { served }) => sum + served, 0) };
}
