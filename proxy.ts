import { type NextRequest, NextResponse } from 'next/server';
import { sessionActor } from '@/lib/auth/actor';
import { homePage, isPublicPage, mayOpenPage } from '@/lib/auth/page-access';
import { isDatabaseDown } from '@/lib/db/errors';
import { contentSecurityPolicy } from '@/lib/http/content-security-policy';

// Next buffers the body of every request that it gives to a proxy, so no API path may match.
export const config = { matcher: '/((?!(?:api|v1|v1beta|kling|dashboard/billing|_next)/|icon\\.svg$|metrics$).*)' };

/** Where to send someone who may not open this page. */
async function detour({ nextUrl: { pathname, search }, headers }: NextRequest): Promise<string | undefined> {
  if (isPublicPage(pathname)) return undefined;
  const actor = await sessionActor(headers);
  if (!actor) return pathname === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: pathname + search })}`;
  return pathname !== '/' && mayOpenPage(actor.role, pathname) ? undefined : homePage(actor.role);
}

/** Guards every page here rather than in a layout, which Next skips when a browser navigates within it. */
export async function proxy(request: NextRequest): Promise<Response> {
  try {
    const path = await detour(request);
    if (path) return NextResponse.redirect(new URL(path, request.url));
  } catch (error) {
    if (!isDatabaseDown(error)) throw error;
    return new Response('The database is unavailable. Try again in a moment.', { status: 503 });
  }
  const nonce = btoa(crypto.randomUUID());
  const policy = contentSecurityPolicy(nonce, process.env.NODE_ENV === 'development');
  const headers = new Headers(request.headers);
  headers.set('x-nonce', nonce);
  // Next finds the nonce for its own scripts in this header of the request.
  headers.set('content-security-policy', policy);
  return NextResponse.next({ request: { headers }, headers: { 'content-security-policy': policy } });
}
