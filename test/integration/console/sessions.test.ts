import { expect, test } from 'vitest';
import { pool } from '@/lib/db/client';
import { startGateway } from '../../support/gateway';

// The test plays a reverse proxy on loopback, so that each case has an address of its own.
const gateway = await startGateway({ TRUSTED_PROXIES: '127.0.0.1' });
const from = (address) => ({ 'x-forwarded-for': address });
const statusOf = async (session) => (await session.send('GET', '/api/user/request-logs')).status;

test('a wrong password and an unknown user get the same refusal and no session', async () => {
  const user = await gateway.customer();
  for (const wrong of [{ password: 'not-the-password' }, { username: 'nobody' }, { username: 'no\0body' }]) {
    const session = await gateway.signIn({ ...user, ...wrong });
    expect([session.refusal, await statusOf(session)]).toEqual(['unauthenticated', 401]);
  }
});

test('the cookie is hidden from scripts and other sites, and is secure behind HTTPS', async () => {
  const user = await gateway.customer();
  const cookieOf = async (headers) =>
    (await gateway.signIn(user, headers)).cookies.find((cookie) => cookie.startsWith('tollgate.session='));
  expect(await cookieOf()).toMatch(/; HttpOnly; SameSite=Lax$/);
  expect(await cookieOf({ 'x-forwarded-proto': 'https' })).toMatch(/; HttpOnly; Secure; SameSite=Lax$/);
});

test('of many wrong passwords at once ten are checked; that address then waits, and the owner does not', async () => {
  const user = await gateway.customer();
  const wrong = () => gateway.signIn({ ...user, password: 'not-the-password' }, from('127.0.0.2'));
  const refusals = (await Promise.all(Array.from({ length: 14 }, wrong))).map(({ refusal }) => refusal);
  expect(refusals.sort()).toEqual([...Array(4).fill('rate_limited'), ...Array(10).fill('unauthenticated')]);
  expect((await gateway.signIn(user, from('127.0.0.2'))).refusal).toBe('rate_limited');
  expect(await statusOf(await gateway.signIn(user, from('127.0.0.3')))).toBe(200);

  await pool().query(`UPDATE rate_limits SET expire = 1 WHERE key LIKE '% 127.0.0.2'`);
  expect(await statusOf(await gateway.signIn(user, from('127.0.0.2')))).toBe(200);
});

test('a write with the cookie must come from the console’s origin', async () => {
  const session = await gateway.signIn(await gateway.customer());
  const write = async (headers) => (await session.send('POST', '/api/user/access-token', { headers })).status;
  const otherOrigin = 'http://127.0.0.1:1';
  for (const headers of [
    { origin: otherOrigin },
    { origin: 'null' },
    { origin: '' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    expect(await write(headers)).toBe(403);
  }
  expect([await write(), await write({ origin: otherOrigin, 'sec-fetch-site': 'same-origin' })]).toEqual([200, 200]);
  const read = await session.send('GET', '/api/user/request-logs', { headers: { origin: otherOrigin } });
  expect(read.headers.get('access-control-allow-origin')).toBeNull();
});

test('disabling a user ends their sessions for good', async () => {
  const user = await gateway.customer();
  const session = await gateway.signIn(user);
  expect(await statusOf(session)).toBe(200);
  await gateway.admin('PATCH', `/users/${user.id}`, { status: 2 });
  expect([await statusOf(session), (await gateway.signIn(user)).refusal]).toEqual([401, 'account_disabled']);
  await gateway.admin('PATCH', `/users/${user.id}`, { status: 1 });
  expect([await statusOf(session), await statusOf(await gateway.signIn(user))]).toEqual([401, 200]);
});

test('a new password ends every session, whether the user or an operator set it', async () => {
  const user = await gateway.customer();
  const [here, elsewhere] = [await gateway.signIn(user), await gateway.signIn(user)];
  await here.send('PUT', '/api/user/password', {
    body: { currentPassword: user.password, password: 'second-password' },
  });
  const renewed = await gateway.signIn({ ...user, password: 'second-password' });
  expect(await Promise.all([here, elsewhere, renewed].map(statusOf))).toEqual([401, 401, 200]);
  await gateway.admin('PUT', `/users/${user.id}/password`, { password: 'third-password' });
  expect(await statusOf(renewed)).toBe(401);
});

test('a lowered role applies to a session that is already open', async () => {
  const user = await gateway.customer();
  await gateway.admin('PATCH', `/users/${user.id}`, { role: 10 });
  const session = await gateway.signIn(user);
  expect((await session.send('GET', '/api/admin/channels')).status).toBe(200);
  await gateway.admin('PATCH', `/users/${user.id}`, { role: 1 });
  expect((await session.send('GET', '/api/admin/channels')).status).toBe(403);
});
