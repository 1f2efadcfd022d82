import { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { credentialsSchema } from '@/lib/auth/credentials';
import { SESSION_COOKIE, type SessionClaims, sessionSecret } from '@/lib/auth/session-cookie';
import { checkCredentials } from '@/lib/auth/sign-in';
import { asApiError } from '@/lib/http/as-api-error';
import { clientAddressOf } from '@/lib/http/client-address';
import { newId } from '@/lib/ids';
import { log } from '@/lib/log';
import { validate } from '@/lib/validate';

declare module 'next-auth' {
  interface User {
    claims: SessionClaims;
  }
}

const SESSION_SECONDS = 14 * 86_400;

const password = Credentials({
  async authorize(fields, { headers }) {
    try {
      return { claims: await checkCredentials(validate(credentialsSchema, fields), clientAddressOf(headers)) };
    } catch (error) {
      // The code is all that next-auth lets through to the browser.
      throw Object.assign(new CredentialsSignin(), { code: asApiError(error, newId('req')).code });
    }
  },
});

export function authConfig(request: Request | undefined): NextAuthConfig {
  const secure = request?.headers.get('x-forwarded-proto')?.startsWith('https') ?? false;
  return {
    providers: [password],
    secret: sessionSecret(),
    // The console never follows an address that next-auth builds, so any host, port or proxy works.
    trustHost: true,
    useSecureCookies: secure,
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    cookies: { sessionToken: { name: SESSION_COOKIE } },
    callbacks: { jwt: ({ token, user }) => (user ? { ...user.claims } : token) },
    logger: { error: (err) => log()[err instanceof CredentialsSignin ? 'debug' : 'warn']({ err }, 'sign-in failed') },
  };
}
