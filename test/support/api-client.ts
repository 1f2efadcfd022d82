import { randomUUID } from 'node:crypto';

export const ADMIN_TOKEN = 'test-admin-token';
export const ADMIN_PASSWORD = 'test-admin-password';

/** Talks to a gateway over HTTP, as an operator's script would. */
export function apiClient(url, adminToken = ADMIN_TOKEN) {
  /** A string or bytes are sent as they are, anything else as JSON. `body` is parsed when it is JSON. */
  async function request(method, path, { token, body, headers, signal } = {}) {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array || body instanceof FormData;
    const response = await fetch(url + path, {
      method,
      signal,
      headers: {
        ...(body !== undefined && !(body instanceof FormData) && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: isRaw || body === undefined ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : text };
  }

  /** The `data` of a call under /api/admin. Throws if it failed. */
  async function admin(method, path, body) {
    const reply = await request(method, `/api/admin${path}`, { token: adminToken, body });
    if (!reply.body?.success) throw new Error(`${method} ${path} answered ${reply.status}: ${reply.text}`);
    return reply.body.data;
  }

  /** A new user with one key. */
  async function customer({ quota = 50_000_000, group, key: keyFields } = {}) {
    const username = `user-${randomUUID().slice(0, 8)}`;
    const password = 'customer-password';
    const { id } = await admin('POST', '/users', { username, password, group, quota });
    return withKey({ id, username, password }, keyFields);
  }

  /** Gives a user a key, and the means to call with it. */
  async function withKey({ id, username, password }, keyFields) {
    const { id: keyId, key } = await admin('POST', `/users/${id}/keys`, { name: 'test', ...keyFields });
    return {
      id,
      username,
      password,
      keyId,
      key,
      get: (path, options) => request('GET', path, { token: key, ...options }),
      post: (path, body, options) => request('POST', path, { token: key, body, ...options }),
      async balance() {
        const { quota, usedQuota, heldQuota } = await admin('GET', `/users/${id}`);
        return { quota, usedQuota, heldQuota };
      },
    };
  }

  /** Signs in as the console does. Gives `{ refusal }`, or `send(method, path, options)` to call with the session. */
  async function signIn({ username, password }, headers) {
    const cookiesOf = (reply) => reply.headers.getSetCookie().map((cookie) => cookie.split(';')[0]);
    const csrf = await request('GET', '/api/auth/csrf', { headers });
    const reply = await request('POST', '/api/auth/callback/credentials', {
      body: { csrfToken: csrf.body.csrfToken, username, password },
      headers: { cookie: cookiesOf(csrf).join('; '), 'x-auth-return-redirect': '1', ...headers },
    });
    const session = { cookie: cookiesOf(reply).join('; '), origin: url };
    return {
      refusal: new URL(reply.body.url).searchParams.get('code'),
      cookies: reply.headers.getSetCookie(),
      send: (method, path, options) =>
        request(method, path, { ...options, headers: { ...session, ...options?.headers } }),
    };
  }

  const addChannel = (fields) => admin('POST', '/channels', { name: fields.type, keys: ['sandbox-key'], ...fields });

  return { url, request, admin, customer, withKey, signIn, addChannel };
}
