import { db } from '@/lib/db/client';
import { hashToken } from '@/lib/secrets';

/** Calls routes under /api/user as this customer, with an access token. */
export async function asCustomer(gateway, { id }) {
  const token = `access-token-of-${id}`;
  await db().user.update({ where: { id }, data: { accessTokenHash: hashToken(token) } });
  const request = (method, path, options) => gateway.request(method, `/api/user${path}`, { token, ...options });
  return {
    token,
    get: (path, options) => request('GET', path, options),
    post: (path, body, options) => request('POST', path, { body, ...options }),
    data: async (path) => (await request('GET', path)).body.data,
  };
}
