import { ADMIN_USERNAME, ROLE } from '@/lib/auth/roles';
import { readSessionClaims } from '@/lib/auth/session-cookie';
import { db } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';
import { hashToken, tokensMatch } from '@/lib/secrets';
import { settings } from '@/lib/settings';
import { STATUS } from '@/lib/status';

/** The person behind a management request. */
export interface Actor {
  id: number;
  username: string;
  role: number;
  group: string;
}

const CLOCK_SKEW_SECONDS = 60;

const select = { id: true, username: true, role: true, group: true } as const;

export function withoutBearer(authorization: string): string {
  return authorization.replace(/^bearer\s+/i, '').trim();
}

function tokenActor(token: string): Promise<Actor | null> {
  const { adminToken } = settings();
  const isAdminToken = adminToken !== undefined && tokensMatch(token, adminToken);
  const owner = isAdminToken ? { username: ADMIN_USERNAME } : { accessTokenHash: hashToken(token) };
  return db().user.findUnique({ where: { ...owner, status: STATUS.enabled }, select });
}

/** Who is signed in, if anyone. Disabling the user or raising `sessionVersion` ends a session at once. */
export async function sessionActor(headers: Headers): Promise<Actor | null> {
  const claims = await readSessionClaims(headers);
  if (!claims) return null;
  const { userId: id, sessionVersion, iat: issuedSeconds = 0 } = claims;
  // After a restore, an id can go to someone new while its earlier owner still has a cookie.
  const createdAt = { lte: new Date((issuedSeconds + CLOCK_SKEW_SECONDS) * 1000) };
  return db().user.findUnique({ where: { id, sessionVersion, createdAt, status: STATUS.enabled }, select });
}

/** A browser attaches the cookie to a request from any site, so a write must show that it came from ours. */
function assertSameOrigin(headers: Headers): void {
  const site = headers.get('sec-fetch-site');
  const origin = headers.get('origin') ?? '';
  const hosts = [headers.get('host'), headers.get('x-forwarded-host')];
  const isOurs = site ? site === 'same-origin' : URL.canParse(origin) && hosts.includes(new URL(origin).host);
  if (!isOurs)
    throw new ApiError('forbidden', 'A write with a session cookie must come from the console’s own origin.');
}

export async function requireActor({ headers, method }: Request, access: keyof typeof ROLE): Promise<Actor> {
  const authorization = headers.get('authorization');
  // Basic credentials belong to a reverse proxy in front of the console.
  const token = authorization && !/^basic\s/i.test(authorization) ? withoutBearer(authorization) : undefined;
  const actor = token ? await tokenActor(token) : await sessionActor(headers);
  if (!actor) {
    throw new ApiError(
      'unauthenticated',
      token ? 'The access token is not valid.' : 'Sign in, or send an access token.',
    );
  }
  if (!token && method !== 'GET' && method !== 'HEAD') assertSameOrigin(headers);
  if (actor.role < ROLE[access]) throw new ApiError('forbidden', `This needs the ${access} role.`);
  return actor;
}
