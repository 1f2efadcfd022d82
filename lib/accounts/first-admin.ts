import { hashPassword } from '@/lib/auth/password';
import { ADMIN_USERNAME, ROLE } from '@/lib/auth/roles';
import { db } from '@/lib/db/client';
import { randomToken } from '@/lib/secrets';
import { settings } from '@/lib/settings';

/** Makes the root user of an empty database. Returns the password if it had to be generated. */
export async function ensureFirstAdmin(): Promise<string | undefined> {
  if (await db().user.findFirst({ select: { id: true } })) return undefined;
  const { adminPassword } = settings();
  const password = adminPassword ?? randomToken(20);
  const { count } = await db().user.createMany({
    data: { username: ADMIN_USERNAME, role: ROLE.root, passwordHash: await hashPassword(password) },
    skipDuplicates: true,
  });
  return count > 0 && !adminPassword ? password : undefined;
}
