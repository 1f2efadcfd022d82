import { signIn, signOut } from 'next-auth/react';
import { RequestError } from '@/components/api/client';
import type { Credentials } from '@/lib/auth/credentials';

const REFUSALS: Record<string, string> = {
  unauthenticated: 'Wrong username or password.',
  account_disabled: 'This account is disabled.',
  rate_limited: 'Too many attempts. Try again in 15 minutes.',
  database_unavailable: 'The database is unavailable. Try again in a moment.',
};

/** Sets the session cookie, or throws the reason why not. */
export async function startSession(credentials: Credentials): Promise<void> {
  const result = await signIn('credentials', { ...credentials, redirect: false }).catch(() => undefined);
  if (!result) throw new RequestError('network', '');
  if (result.error) throw new Error(REFUSALS[result.code ?? ''] ?? 'Sign-in failed. Allow cookies and try again.');
}

/** Never resolves: the page would refetch its data, be refused, and ask to come back here after signing in. */
export async function endSession(): Promise<never> {
  await signOut({ redirect: false });
  // A full load, so that nothing of this user stays in memory.
  location.assign('/sign-in');
  return new Promise(() => {});
}
