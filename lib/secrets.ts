import { createCipheriv, createDecipheriv, hash, hkdfSync, randomBytes, randomInt, timingSafeEqual } from 'node:crypto';
import { settings } from '@/lib/settings';

const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const SEALED_PREFIX = 'v1.';

export function randomToken(length: number, alphabet = ALPHANUMERIC): string {
  return Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('');
}

/** Tokens are long and random, so a fast hash is enough. */
export function hashToken(token: string): string {
  return hash('sha256', token, 'hex');
}

export function tokensMatch(given: string, expected: string): boolean {
  return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}

/** A key of its own for each use of `SECRET_KEY`. */
export function deriveKey(purpose: string): Buffer {
  const { secretKey } = settings();
  if (!secretKey) throw new Error('SECRET_KEY is not loaded yet');
  return Buffer.from(hkdfSync('sha256', secretKey, 'tollgate', purpose, 32));
}

/** Encrypts a secret for storage: `v1.` and the base64 of nonce, AES-256-GCM text and tag. */
export function seal(secret: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', deriveKey('at-rest'), nonce);
  const sealed = Buffer.concat([nonce, cipher.update(secret, 'utf8'), cipher.final(), cipher.getAuthTag()]);
  return SEALED_PREFIX + sealed.toString('base64');
}

export function unseal(sealed: string): string {
  const bytes = Buffer.from(sealed.slice(SEALED_PREFIX.length), 'base64');
  const decipher = createDecipheriv('aes-256-gcm', deriveKey('at-rest'), bytes.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
}

export function canUnseal(sealed: string): boolean {
  try {
    unseal(sealed);
    return true;
  } catch {
    return false;
  }
}

/** Enough of a secret to recognise it, and never most of it. */
export function hintOf(secret: string): string {
  const shown = Math.min(4, Math.floor(secret.length / 6));
  const head = secret.startsWith('sk-') && shown === 4 ? shown + 3 : shown;
  return `${secret.slice(0, head)}…${secret.slice(secret.length - shown)}`;
}
