import { randomUUID } from 'node:crypto';
import { encode } from 'next-auth/jwt';
import { hashPassword } from '@/lib/auth/password';
import { SESSION_COOKIE, sessionSecret } from '@/lib/auth/session-cookie';
import { db } from '@/lib/db/client';
import { credit } from '@/lib/ledger/funds';
import { chatShop } from './chat';
import { HELLO } from './models';

const password = 'customer-password';
// Hashing is slow on purpose, so these users share one hash and get their cookie without a sign-in.
const passwordHash = await hashPassword(password);

async function sessionWith(gateway, token) {
  const cookie = `${SESSION_COOKIE}=${await encode({ token, secret: sessionSecret(), salt: SESSION_COOKIE })}`;
  return (method, path, body) => gateway.request(method, path, { body, headers: { cookie, origin: gateway.url } });
}

/** Like `gateway.customer`, of any role, and with `send` for requests in their session. */
export async function signedInUser(gateway, { role = 1, quota = 50_000_000, key } = {}) {
  const username = `user-${randomUUID().slice(0, 8)}`;
  const { id: userId, sessionVersion } = await db().user.create({ data: { username, passwordHash, role } });
  if (quota) await db().$transaction((tx) => credit(tx, { ref: `opening:${userId}`, userId, quota, note: 'Opening' }));
  const customer = await gateway.withKey({ id: userId, username, password }, key);
  return { ...customer, send: await sessionWith(gateway, { userId, sessionVersion }) };
}

/** Counts attempts against a throttle that has been used once, without the cost of making them. */
export function spendAttempts(throttle, count) {
  return db().$executeRaw`UPDATE rate_limits SET points = points + ${count} WHERE starts_with(key, ${throttle})`;
}

/** A `chatShop` whose `chat` takes the user first, and another model, path or headers if need be. */
export async function flatPricedChat(gateway) {
  const shop = await chatShop(gateway);
  const chat = (user, { model = shop.model, path = '/v1/chat/completions', headers } = {}) =>
    user.post(path, { model, messages: HELLO }, { headers });
  return { ...shop, chat };
}

/** A target's audit rows, oldest first. */
export async function auditOf(gateway, targetType, targetId) {
  const { items } = await gateway.admin('GET', `/audit-logs?targetType=${targetType}&targetId=${targetId}`);
  return items.reverse().map(({ action, actorName, detail }) => ({ action, actorName, detail }));
}

export const atOnce = (count, send) => Promise.all(Array.from({ length: count }, (_, index) => send(index)));

/** How many replies had each status. */
export function statusCounts(replies) {
  const counts = {};
  for (const { status } of replies) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

/** Every item of a list under /api/admin, read by following its cursor. */
export async function allPages(gateway, path) {
  let page = await gateway.admin('GET', path);
  const items = [...page.items];
  while (page.nextCursor) {
    page = await gateway.admin('GET', `${path}&cursor=${encodeURIComponent(page.nextCursor)}`);
    items.push(...page.items);
  }
  return items;
}
