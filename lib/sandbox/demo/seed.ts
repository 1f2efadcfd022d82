import { createKey } from '@/lib/accounts/create-key';
import { SYSTEM } from '@/lib/audit/audit';
import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { db } from '@/lib/db/client';
import { credit } from '@/lib/ledger/funds';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import { findCaller } from '@/lib/relay/caller';
import { seedDemoChannels } from '@/lib/sandbox/demo/channels';
import { seedDemoPrices } from '@/lib/sandbox/demo/prices';
import type { DemoVendors } from '@/lib/sandbox/demo/vendors';
import { hashToken } from '@/lib/secrets';

const OPENING_QUOTA = 500 * QUOTA_PER_USD;

async function adminId(): Promise<number> {
  return (await db().user.findUniqueOrThrow({ where: { username: ADMIN_USERNAME } })).id;
}

/** Fills a new database, before anything is served. */
export async function seedDemo(vendors: DemoVendors): Promise<void> {
  await seedDemoPrices();
  await seedDemoChannels(vendors);
  const userId = await adminId();
  await db().$transaction((tx) =>
    credit(tx, { ref: `opening:${userId}`, userId, quota: OPENING_QUOTA, note: 'Opening balance' }),
  );
}

/** The key that was printed before, or a new one of the admin's if that was revoked. */
export async function workingDemoKey(printed: string | undefined): Promise<string> {
  if (printed && (await findCaller({ keyHash: hashToken(printed) }))?.keyEnabled) return printed;
  return (await createKey(SYSTEM, await adminId(), { name: 'Demo key' })).key;
}
