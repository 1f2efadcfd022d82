import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { services, startServices } from '@/lib/runtime/services';
import { openDatabase, prepareDatabase } from '@/lib/runtime/store';

/**
 * Does the start-up when Next runs by itself, as in `next dev`. Next gives no time to shut down, so the embedded
 * server stays up, and the next start adopts it.
 */
export async function startUnderNext(): Promise<void> {
  if (services().started) return;
  const { adminPassword } = await prepareDatabase(process.cwd(), await openDatabase());
  if (adminPassword) console.log(`Password of ${ADMIN_USERNAME} (shown only once): ${adminPassword}`);
  await startServices();
}
