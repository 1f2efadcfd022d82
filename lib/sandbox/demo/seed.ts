import { createKey } from '@/lib/accounts/create-key';
import { SYSTEM } from '@/lib/audit/audit';
import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { db } from '@/lib/db/client';
import { findCaller } from '@/lib/relay/caller';
import { seedDemoChannels } from '@/lib/sandbox/demo/channels';
import { seedHistory } from '@/lib/sandbox/demo/history/history';
import { seedDemoPrices } from '@/lib/sandbox/demo/prices';
import type { DemoVendors } from '@/lib/sandbox/demo/vendors';
import { hashToken } from '@/lib/secrets';

async function adminId(): Promise<number> {
  return (await db().user.findUniqueOrThrow({ where: { username: ADMIN_USERNAME } })).id;
}

/** Fills a new database, before anything is served. */
export async function seedDemo(vendors: DemoVendors): Promise<void> {
  await seedDemoPrices();
  await seedDemoChannels(vendors);
  await seedHistory();
}

/** The key that was printed before, or a new one of the admin's if that was revoked. */
export async function workingDemoKey(printed: string | undefined): Promise<string> {
  if (printed && (await findCaller({ keyHash: hashToken(printed) }))?.keyEnabled) return printed;
  return (await createKey(SYSTEM, await adminId(), { name: 'Demo key' })).key;
}
