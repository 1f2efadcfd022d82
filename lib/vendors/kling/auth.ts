import { SignJWT } from 'jose';
import { LRUCache } from 'lru-cache';

const LIFETIME_SECONDS = 1800;
const CLOCK_SKEW_SECONDS = 5;

// Signing for every poll would cost more than the poll.
const headers = new LRUCache<string, Promise<string>>({ max: 1000, ttl: (LIFETIME_SECONDS / 2) * 1000 });

async function sign(accessKey: string, secretKey: string): Promise<string> {
  const now = Math.floor(Date.now() / 1000);
  const token = await new SignJWT()
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
    .setIssuer(accessKey)
    .setNotBefore(now - CLOCK_SKEW_SECONDS)
    .setExpirationTime(now + LIFETIME_SECONDS)
    .sign(new TextEncoder().encode(secretKey));
  return `Bearer ${token}`;
}

/** A channel key is `AccessKey|SecretKey`, which is signed into a JWT, or a plain API key. */
export function klingAuthorization(secret: string): string | Promise<string> {
  const [, accessKey, secretKey] = /^\s*([^|]+?)\s*\|\s*(\S.*?)\s*$/.exec(secret) ?? [];
  if (!accessKey || !secretKey) return `Bearer ${secret}`;
  let header = headers.get(secret);
  if (!header) {
    header = sign(accessKey, secretKey);
    headers.set(secret, header);
  }
  return header;
}
