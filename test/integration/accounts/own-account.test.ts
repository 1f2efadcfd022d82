import { describe, expect, onTestFinished, test } from 'vitest';
import { db } from '@/lib/db/client';
import { newId } from '@/lib/ids';
import { applyIn } from '@/lib/ledger/moves';
import { reviseCharges } from '@/lib/ledger/task-charges';
import { atOnce, auditOf, flatPricedChat, signedInUser, spendAttempts, statusCounts } from '../../support/accounts';
import { startGateway } from '../../support/gateway';

const gateway = await startGateway();
const { chat } = await flatPricedChat(gateway);

describe('balance endpoints', () => {
  test.each(['/v1', '', '/api/v1', '/api'])('under "%s", limit less usage is what the key has left', async (prefix) => {
    const user = await signedInUser(gateway, { key: { quota: 2_500_000, expiresAt: '2100-01-01T00:00:00Z' } });
    await chat(user);
    expect((await user.get(`${prefix}/dashboard/billing/subscription`)).body).toEqual({
      object: 'billing_subscription',
      has_payment_method: true,
      soft_limit_usd: 5,
      hard_limit_usd: 5,
      system_hard_limit_usd: 5,
      access_until: 4_102_444_800,
    });
    expect((await user.get(`${prefix}/dashboard/billing/usage`)).body).toEqual({ object: 'list', total_usage: 1 });
  });

  test('an unlimited key reports 100000000, a used-up one still answers, and none is refused', async () => {
    const path = '/v1/dashboard/billing/subscription';
    expect((await (await signedInUser(gateway)).get(path)).body).toMatchObject({
      hard_limit_usd: 1e8,
      access_until: 0,
    });
    expect((await (await signedInUser(gateway, { key: { quota: 0 } })).get(path)).body.hard_limit_usd).toBe(0);
    expect((await gateway.request('GET', path)).status).toBe(401);
  });

  test('timestamps filter usage, and calendar dates give the lifetime total', async () => {
    const user = await signedInUser(gateway);
    const otherKey = await gateway.admin('POST', `/users/${user.id}/keys`, { name: 'other' });
    const [may, june, july] = ['05', '06', '07'].map((month) => Date.parse(`2026-${month}-01`));
    await db().$transaction(async (tx) => {
      async function charge(ms, quota, keyId = user.keyId) {
        const call = { ref: newId('req', new Date(ms)), userId: user.id, keyId, at: new Date(ms) };
        await applyIn(tx, { kind: 'charge', ...call, quota });
        return call;
      }
      await charge(may, 3_479_823);
      await charge(june, 50_000);
      await charge(june, 7, otherKey.id);
      const call = { ...(await charge(june, 900_000)), at: new Date(july) };
      await reviseCharges(tx, [[call, { kind: 'refund', reason: 'failed' }]]);
    });
    const usage = async (query) => {
      const { body } = await user.get(`/v1/dashboard/billing/usage?${query}`);
      return body.total_usage ?? body.error.param;
    };
    expect(await usage(`start_date=${may}&end_date=${june - 1}`)).toBe(695.9646);
    expect(await usage(`start_date=${june}&end_date=${june}`)).toBe(10);
    expect(await usage(`start_date=${june / 1000}&end_date=`)).toBe(10);
    expect(await usage(`start_date=${june + 1}`)).toBe(0);
    expect(await usage('start_date=2026-06-01&end_date=2026-6-2')).toBe(705.9646);
    expect(await usage('start_date=yesterday')).toBe('start_date');
    expect(await usage(`start_date=${july}&end_date=${may}`)).toBe('end_date');
  });
});

test('/api/user/self gives every field of one-api to an access token, until that is replaced or revoked', async () => {
  await gateway.admin('PATCH', '/group-ratios', { half: 0.5 });
  const user = await signedInUser(gateway, { quota: 20_000 });
  await Promise.all([chat(user), gateway.signIn(user)]);
  await gateway.admin('PATCH', `/users/${user.id}`, { group: 'half' });
  const issue = async () => (await user.send('POST', '/api/user/access-token')).body.data.token;
  const self = (authorization, headers) =>
    gateway.request('GET', '/api/user/self', { headers: { authorization, ...headers } });
  const [replaced, token] = [await issue(), await issue()];

  const { data } = (await self(token, { 'x-api-user': user.id })).body;
  expect(data).toMatchObject({ id: user.id, quota: 15_000, used_quota: 5000, request_count: 1, group_ratio: 0.5 });
  expect(data).toMatchObject({ password: '', access_token: null, last_login_ip: '127.0.0.1' });
  const documented = `id username password display_name role status email github_id wechat_id oidc_id google_id
    verification_code access_token quota used_quota request_count group can_use_self_group aff_code inviter_id aff_count
    aff_quota aff_history_quota created_at last_login_at last_login_ip deleted_at group_ratio topup_ratio`;
  expect(Object.keys(data).sort()).toEqual(documented.split(/\s+/).sort());

  const refused = [
    self(token, { 'x-api-user': 1 }),
    self(token, { 'new-api-user': 'me' }),
    self(replaced),
    self(user.key),
  ];
  expect(statusCounts(await Promise.all(refused))).toEqual({ 401: 4 });
  await user.send('DELETE', '/api/user/access-token');
  expect((await self(token)).status).toBe(401);
});

test('a profile takes no role, group or balance', async () => {
  const user = await signedInUser(gateway);
  for (const field of [{ role: 100 }, { group: 'vip' }, { quota: 1 }]) {
    expect((await user.send('PATCH', '/api/user/profile', field)).status).toBe(400);
  }
});

test('a new password needs the old one, is throttled, and ends every session', async () => {
  const user = await signedInUser(gateway);
  const password = 'a-new-password';
  const change = (send, currentPassword) => send('PUT', '/api/user/password', { currentPassword, password });
  expect((await change(user.send, 'mistyped')).body.issues).toMatchObject([{ path: 'currentPassword' }]);
  expect((await change(user.send, user.password)).status).toBe(200);
  expect((await user.send('GET', '/api/user/profile')).status).toBe(401);
  expect((await auditOf(gateway, 'user', user.id)).at(-1)).toMatchObject({
    action: 'user.changePassword',
    detail: null,
  });

  const session = await gateway.signIn({ ...user, password });
  const send = (method, path, body) => session.send(method, path, { body });
  await change(send, 'mistyped');
  await spendAttempts('password-change', 8);
  expect(statusCounts(await atOnce(3, () => change(send, 'mistyped')))).toEqual({ 400: 1, 429: 2 });
});

test('sign-up is off by default; when on, it makes a customer with no balance, at a limited rate', async () => {
  const fields = { username: 'stranger', password: 'long-enough' };
  const signUp = (more) => gateway.request('POST', '/api/sign-up', { body: { ...fields, ...more } });
  expect((await signUp()).status).toBe(403);

  await gateway.admin('PATCH', '/options', { signUpEnabled: true });
  onTestFinished(() => gateway.admin('PATCH', '/options', { signUpEnabled: false }));
  for (const field of [{ role: 10 }, { group: 'vip' }, { quota: 1 }]) expect((await signUp(field)).status).toBe(400);
  expect(statusCounts(await atOnce(2, () => signUp()))).toEqual({ 200: 1, 409: 1 });
  await spendAttempts('sign-up', 18);
  expect((await signUp({ username: 'one-more' })).status).toBe(429);
  const { data } = (await (await gateway.signIn(fields)).send('GET', '/api/user/profile')).body;
  expect(data).toMatchObject({ role: 1, group: 'default', quota: 0 });
  expect(await auditOf(gateway, 'user', data.id)).toMatchObject([{ action: 'user.signUp' }]);
});
