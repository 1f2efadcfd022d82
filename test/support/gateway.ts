import { afterAll, expect } from 'vitest';
import { checkLedger } from '@/lib/ledger/check';
import { startHttpServer } from '@/lib/runtime/http-server';
import { startServices } from '@/lib/runtime/services';
import { openDatabase, prepareDatabase } from '@/lib/runtime/store';
import { serveVendor } from '@/lib/sandbox/server';
import { completeSettings, readSettings } from '@/lib/settings';
import { ADMIN_PASSWORD, ADMIN_TOKEN, apiClient } from './api-client';
import { serveAppRoute } from './app-routes';
import { createDatabase } from './database';

/**
 * Runs the gateway in this process, on a database of its own. Await it once, at the top of a test file; `db()` and
 * the rest of lib/ then work on that database. `/v1/…` is the direct door and `/api/v1/…` the route handlers.
 * The file fails if the ledger check does not pass at its end.
 */
export async function startGateway(environment = {}) {
  const defaults = { PORT: '0', SECRET_KEY: 'test-secret-key', TASK_POLL_SECONDS: '0.2', DRAIN_SECONDS: '1' };
  const { LOG_LEVEL } = process.env;
  const DATABASE_URL = await createDatabase();
  completeSettings(readSettings({ ...defaults, LOG_LEVEL, DATABASE_URL, ADMIN_TOKEN, ADMIN_PASSWORD, ...environment }));

  const database = await openDatabase();
  await prepareDatabase(process.cwd(), database);
  const stopServices = await startServices();
  const server = await startHttpServer(serveAppRoute);
  const vendors = [];

  afterAll(async () => {
    await server.drain();
    await Promise.all(vendors.map((vendor) => vendor.close()));
    await stopServices();
    const { problems } = await checkLedger();
    await database.close();
    expect(problems).toEqual([]);
  });

  return {
    ...apiClient(server.url),
    /** Serves a sandbox vendor until the file ends. */
    async vendor(sandboxVendor) {
      const vendor = await serveVendor(sandboxVendor);
      vendors.push(vendor);
      return vendor;
    },
  };
}
