import { issueAccessToken, revokeAccessToken } from '@/lib/accounts/access-token';
import { route } from '@/lib/http/route';

export const POST = route({
  access: 'user',
  summary: 'Make your access token, in place of any other',
  handle: ({ actor }) => issueAccessToken(actor),
});

export const DELETE = route({
  access: 'user',
  summary: 'Revoke your access token',
  handle: ({ actor }) => revokeAccessToken(actor),
});
