import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from '@/lib/db/generated/client';
import { log } from '@/lib/log';
import { processWide } from '@/lib/process-wide';
import { settings } from '@/lib/settings';

export type Transaction = Prisma.TransactionClient;

const openPools = processWide('db.openPools', () => new Set<pg.Pool>());

export function connectionConfig(): pg.ClientConfig {
  const { databaseUrl } = settings();
  if (!databaseUrl) throw new Error('The database is not open yet');
  return {
    connectionString: databaseUrl,
    application_name: 'tollgate',
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    // Prisma reads and writes times without a zone, and no query here runs long enough to repay compiling it.
    options: '-c timezone=UTC -c jit=off',
  };
}

export function openPool(config: pg.PoolConfig): pg.Pool {
  const opened = new pg.Pool({ ...connectionConfig(), idleTimeoutMillis: 60_000, ...config });
  // Without listeners, a dropped connection would end the process. The query that it carried fails by itself.
  const ignore = (err: Error) => log().debug({ err }, 'database connection lost');
  opened.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  openPools().add(opened);
  return opened;
}

export const pool = processWide('db.pool', () => openPool({ max: 12 }));

export const db = processWide(
  'db.prisma',
  () => new PrismaClient({ adapter: new PrismaPg(pool()), transactionOptions: { maxWait: 10_000, timeout: 30_000 } }),
);

/** Closes a pool without waiting for connections that may never be given back. */
export function abandonPool(abandoned: pg.Pool): void {
  if (openPools().delete(abandoned)) void abandoned.end();
}

export async function closePools(): Promise<void> {
  const closing = [...openPools()].map((opened) => opened.end());
  openPools().clear();
  await Promise.all(closing);
}
