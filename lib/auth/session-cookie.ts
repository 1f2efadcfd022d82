import { getToken } from 'next-auth/jwt';
import { z } from 'zod';
import { deriveKey } from '@/lib/secrets';

export const SESSION_COOKIE = 'tollgate.session';

/** Role and status are read from the database on every request, so the cookie holds neither. */
const claimsSchema = z.object({ userId: z.int(), sessionVersion: z.int(), iat: z.number().optional() });

export type SessionClaims = z.infer<typeof claimsSchema>;

export function sessionSecret(): string {
  return deriveKey('session').toString('base64');
}

export async function readSessionClaims(headers: Headers): Promise<SessionClaims | undefined> {
  const req = { headers: { cookie: headers.get('cookie') ?? '' } };
  return claimsSchema.safeParse(await getToken({ req, cookieName: SESSION_COOKIE, secret: sessionSecret() })).data;
}
