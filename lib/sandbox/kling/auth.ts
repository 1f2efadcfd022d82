import { decodeJwt, errors, jwtVerify } from 'jose';
import { LRUCache } from 'lru-cache';
import { Refusal } from '@/lib/sandbox/models/refusal';

/** A channel key that the sandbox takes. Any name works, and each is an account of its own. */
export function sandboxKlingKey(name = 'main'): string {
  return `sandbox-${name}|sandbox-${name}-secret`;
}

const verified = new LRUCache<string, string>({ max: 1000, ttl: 10_000 });

/** The account behind a JWT or a plain key. One whose name contains "revoked" or "broke" is refused. */
export async function klingAccount(authorization: string | undefined): Promise<string> {
  const token = /^Bearer (\S+)$/.exec(authorization ?? '')?.[1];
  if (!token) throw new Refusal(401, 'Authorization is empty', '1001');
  const account = token.includes('.') ? await verifiedIssuer(token) : token;
  if (account.includes('revoked')) throw new Refusal(401, 'Authorization is invalid', '1002');
  if (account.includes('broke')) throw new Refusal(429, 'The resource pack is spent', '1102');
  return account;
}

async function verifiedIssuer(token: string): Promise<string> {
  const known = verified.get(token);
  if (known) return known;
  try {
    const account = decodeJwt(token).iss ?? '';
    const checks = { algorithms: ['HS256'], typ: 'JWT', requiredClaims: ['iss', 'exp', 'nbf'] };
    await jwtVerify(token, new TextEncoder().encode(`${account}-secret`), checks);
    verified.set(token, account);
    return account;
  } catch (error) {
    if (error instanceof errors.JWTExpired) throw new Refusal(401, 'Authorization has expired', '1004');
    throw new Refusal(401, 'Authorization is invalid', '1002');
  }
}
