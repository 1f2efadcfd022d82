import { withoutBearer } from '@/lib/auth/actor';
import { cachedBy } from '@/lib/db/cache';
import { pool } from '@/lib/db/client';
import { sharedLimiter } from '@/lib/db/rate-limits';
import { ApiError } from '@/lib/errors';
import { inRanges } from '@/lib/http/address-range';
import type { Call } from '@/lib/http/call';
import { hashToken } from '@/lib/secrets';
import { STATUS } from '@/lib/status';

const KEY_FORMAT = /^(?:sk-)?([A-Za-z0-9]{48})$/;

/** A key and its owner. It is cached, so it holds no balance. */
export interface Caller {
  keyId: number;
  userId: number;
  group: string;
  keyEnabled: boolean;
  userEnabled: boolean;
  expiresAt: Date | null;
  /** Empty allows all. */
  allowedModels: string[];
  allowedAddresses: string[];
  requestsPerMinute: number | null;
}

/** The caller of a key that is known by other means than its secret, as in the console's playground. */
export async function findCaller(where: { keyHash: string } | { id: number }): Promise<Caller | undefined> {
  const [column, value] = 'id' in where ? ['id', where.id] : ['key_hash', where.keyHash];
  // One prepared statement, because after any change to a key every active key is read again.
  const { rows } = await pool().query<Caller>({
    name: `caller_by_${column}`,
    text: `
      SELECT k.id AS "keyId", user_id AS "userId", "group", u.status = $2 AS "userEnabled",
        k.status = $2 AND revoked_at IS NULL AS "keyEnabled", expires_at AS "expiresAt",
        coalesce(allowed_models, '{}') AS "allowedModels", coalesce(allowed_addresses, '{}') AS "allowedAddresses",
        requests_per_minute AS "requestsPerMinute"
      FROM api_keys k JOIN users u ON u.id = user_id WHERE k.${column} = $1`,
    values: [value, STATUS.enabled],
  });
  return rows[0];
}

const callerByHash = cachedBy('callers', 'callerByHash', (keyHash) => findCaller({ keyHash }));

export async function identify({ headers, path, query }: Call): Promise<Caller> {
  const presented = [
    headers.authorization && withoutBearer(headers.authorization),
    headers['x-api-key'],
    headers['x-goog-api-key'],
    path.startsWith('/v1beta/') && query.get('key'),
  ].filter((text) => typeof text === 'string' && text !== '');
  if (presented.length === 0) {
    throw new ApiError('invalid_api_key', 'No API key was given. Send it as "Authorization: Bearer sk-…".');
  }
  // Some clients send two credentials, of which only one is ours.
  for (const text of presented) {
    const secret = KEY_FORMAT.exec(String(text))?.[1];
    const caller = secret && (await callerByHash(hashToken(`sk-${secret}`)));
    if (caller) return caller;
  }
  throw new ApiError('invalid_api_key', 'The API key is not valid.');
}

// Each key has its own limit, so the limiter only counts.
const callsThisMinute = sharedLimiter('rpm', 1, 60);

/** Refuses a known key that may not call now, or not from this address. */
export async function admit(caller: Caller, address: string): Promise<void> {
  const { expiresAt, allowedAddresses, requestsPerMinute } = caller;
  if (!caller.keyEnabled) throw new ApiError('invalid_api_key', 'The API key is disabled or revoked.');
  if (expiresAt && expiresAt.getTime() <= Date.now()) {
    throw new ApiError('invalid_api_key', `The API key expired at ${expiresAt.toISOString()}.`);
  }
  if (!caller.userEnabled) throw new ApiError('account_disabled', 'The account is disabled.');
  if (allowedAddresses.length > 0 && !inRanges(address, allowedAddresses)) {
    throw new ApiError('address_not_allowed', `This key may not be used from ${address || 'an unknown address'}.`);
  }
  if (requestsPerMinute === null) return;
  const { consumedPoints, msBeforeNext } = await callsThisMinute().penalty(caller.keyId);
  if (consumedPoints > requestsPerMinute) {
    throw new ApiError('rate_limited', `This key is limited to ${requestsPerMinute} requests a minute.`, {
      retryAfterSeconds: Math.max(1, Math.ceil(msBeforeNext / 1000)),
    });
  }
}

export function mayUseModel({ allowedModels }: Caller, model: string): boolean {
  return allowedModels.length === 0 || allowedModels.includes(model);
}
