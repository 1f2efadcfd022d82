import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { dropCaches, trustCachesUntil } from '@/lib/db/cache';
import { connectionConfig } from '@/lib/db/client';
import { log } from '@/lib/log';

/** Every serving process keeps one connection of this name. */
export const LISTENER_NAME = 'tollgate-listen';

const PING_EVERY_MS = 250;
const TRUST_MS = 900;
const RECONNECT_MS = 500;

async function listenUntilLost(stopped: AbortSignal): Promise<void> {
  const client = new pg.Client({ ...connectionConfig(), application_name: LISTENER_NAME, query_timeout: 5000 });
  client.on('error', () => trustCachesUntil(0));
  client.on('notification', ({ payload }) => dropCaches(payload));
  try {
    await client.connect();
    await client.query('LISTEN tollgate_change');
    dropCaches();
    while (!stopped.aborted) {
      // Notifications arrive in order, so an answer proves that none was missed before the question.
      const askedAtMs = performance.now();
      await client.query('');
      trustCachesUntil(askedAtMs + TRUST_MS);
      await delay(PING_EVERY_MS);
    }
  } finally {
    trustCachesUntil(0);
    await client.end();
  }
}

/** Keeps this process's caches in step with the database. Returns the function that stops it. */
export function watchChanges(): () => Promise<void> {
  const stop = new AbortController();
  const watching = (async () => {
    while (!stop.signal.aborted) {
      await listenUntilLost(stop.signal).catch(async (err) => {
        log().debug({ err }, 'change notifications lost');
        await delay(RECONNECT_MS);
      });
    }
  })();
  return () => {
    stop.abort();
    return watching;
  };
}
