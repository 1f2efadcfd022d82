import { SYSTEM } from '@/lib/audit/audit';
import { db } from '@/lib/db/client';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import { createBatch } from '@/lib/redemptions/batches';
import { redeem } from '@/lib/redemptions/redeem';
import type { Username } from '@/lib/sandbox/demo/history/customers';

const REDEEMERS: Username[] = ['copperkit-games', 'saltmarsh-travel', 'bluefinch-learning'];

/** A batch of redemption codes, a few of which customers have used. */
export async function handOutVouchers(): Promise<void> {
  const { codes } = await createBatch(SYSTEM, { name: 'Conference vouchers', quota: 10 * QUOTA_PER_USD, count: 20 });
  for (const [index, code] of codes.entries()) {
    const username = REDEEMERS[index];
    if (username) await redeem(await db().user.findUniqueOrThrow({ where: { username } }), code);
  }
}
