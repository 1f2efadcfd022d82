import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { hashToken, randomToken } from '@/lib/secrets';

async function store(actor: Actor, accessTokenHash: string | null): Promise<void> {
  await db().$transaction(async (tx) => {
    await tx.user.update({ where: { id: actor.id }, data: { accessTokenHash } });
    await audit(tx, actor, accessTokenHash ? 'user.issueToken' : 'user.revokeToken', actor.id);
  });
}

/** A user has one token, so this replaces any other. It is seen only now. */
export async function issueAccessToken(actor: Actor): Promise<{ token: string }> {
  const token = `tg-${randomToken(40)}`;
  await store(actor, hashToken(token));
  return { token };
}

export function revokeAccessToken(actor: Actor): Promise<void> {
  return store(actor, null);
}
