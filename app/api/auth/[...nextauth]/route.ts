import { NextRequest } from 'next/server';
import NextAuth from 'next-auth';
import { z } from 'zod';
import { readWebBody } from '@/lib/http/body';
import { route } from '@/lib/http/route';
import { authConfig } from './config';

const MAX_FORM_BYTES = 16 * 1024;
const { handlers } = NextAuth(authConfig);

/** Only the steps of a password sign-in. The rest of next-auth, such as its own pages, stays closed. */
const step = (...allowed: string[]) =>
  z.object({
    nextauth: z
      .array(z.string())
      .transform((parts) => parts.join('/'))
      .pipe(z.enum(allowed)),
  });

export const GET = route({
  access: 'public',
  summary: 'Begin a console sign-in (next-auth)',
  params: step('csrf', 'providers'),
  handle: ({ request: { url, headers } }) => handlers.GET(new NextRequest(url, { headers })),
});

export const POST = route({
  access: 'public',
  summary: 'Sign in to the console, or out of it (next-auth)',
  params: step('callback/credentials', 'signout'),
  handle: async ({ request }) => {
    const body = new Uint8Array(await readWebBody(request, MAX_FORM_BYTES));
    return handlers.POST(new NextRequest(request.url, { method: 'POST', headers: request.headers, body }));
  },
});
