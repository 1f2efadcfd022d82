import { randomBytes } from 'node:crypto';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { seal, unseal } from '@/lib/secrets';

const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;

export async function callbackSecret(userId: number): Promise<string> {
  await db().callbackSecret.createMany({ data: [{ userId, sealedSecret: seal(newSecret()) }], skipDuplicates: true });
  const { sealedSecret } = await db().callbackSecret.findUniqueOrThrow({ where: { userId } });
  return unseal(sealedSecret);
}

export async function replaceCallbackSecret(actor: Actor): Promise<string> {
  const secret = newSecret();
  const row = { userId: actor.id, sealedSecret: seal(secret) };
  await db().$transaction(async (tx) => {
    await tx.callbackSecret.upsert({ where: { userId: actor.id }, create: row, update: row });
    await audit(tx, actor, 'user.replaceCallbackSecret', actor.id);
  });
  return secret;
}
