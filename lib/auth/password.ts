import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { processWide } from '@/lib/process-wide';

const COST = 2 ** 15;
const KEY_BYTES = 32;

function scryptOf(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { N: cost, r: 8, p: 1, maxmem: 256 * 8 * cost };
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

// Node has four threads for such work, and name lookups and database handshakes need them too.
const lanes = processWide('auth.hashLanes', (): Promise<unknown>[] => [Promise.resolve(), Promise.resolve()]);

function derive(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  const key = Promise.resolve(lanes().shift()).then(() => scryptOf(password, salt, cost));
  lanes().push(key.catch(() => {}));
  return key;
}

/** `scrypt$<cost>$<salt>$<key>`, so that the cost can rise without breaking stored hashes. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  return ['scrypt', COST, salt.toString('base64'), (await derive(password, salt, COST)).toString('base64')].join('$');
}

/** Takes as long for an unknown user (no hash) as for a wrong password. */
export async function verifyPassword(password: string, stored: string | undefined): Promise<boolean> {
  const [, cost = COST, salt = '', key = ''] = stored?.split('$') ?? [];
  const expected = Buffer.from(key, 'base64');
  const actual = await derive(password, Buffer.from(salt, 'base64'), Number(cost));
  return expected.length === KEY_BYTES && timingSafeEqual(actual, expected);
}
