import { describe, expect, onTestFinished, test } from 'vitest';
import { db } from '@/lib/db/client';
import { completeSettings } from '@/lib/settings';
import { atOnce, auditOf, flatPricedChat, signedInUser, statusCounts } from '../../support/accounts';
import { CALL_QUOTA } from '../../support/chat';
import { startGateway } from '../../support/gateway';

const gateway = await startGateway();
const { vendor, model, chat } = await flatPricedChat(gateway);

const withKey = (key) => signedInUser(gateway, { key });
const patch = (user, changes) => gateway.admin('PATCH', `/keys/${user.keyId}`, changes);
const keysOf = async (user, query = '') => (await gateway.admin('GET', `/keys?userId=${user.id}&${query}`)).items;
const outcome = async (user, options) => (await chat(user, options)).body.error?.code ?? 'served';
const backdate = (user, data) => db().apiKey.update({ where: { id: user.keyId }, data });

describe('limits', () => {
  test.each([
    ['quota', { quota: CALL_QUOTA }, 'insufficient_key_quota'],
    ['budget', { budget: { quota: CALL_QUOTA, period: 'day' } }, 'budget_exceeded'],
  ])('a rich user’s key with %s for one call admits one of 50', async (_, limit, code) => {
    const user = await withKey(limit);
    const before = vendor.requests.length;
    const replies = await atOnce(50, () => chat(user));
    expect(statusCounts(replies)).toEqual({ 200: 1, 403: 49 });
    expect(replies.find(({ status }) => status === 403).body.error.code).toBe(code);
    expect(vendor.requests.length - before).toBe(1);
    expect(await user.balance()).toMatchObject({ usedQuota: CALL_QUOTA, heldQuota: 0 });
  });

  test('a used-up key works again with more quota, or with none', async () => {
    const user = await withKey({ quota: 0 });
    expect(await outcome(user)).toBe('insufficient_key_quota');
    await patch(user, { quota: CALL_QUOTA });
    expect(await outcome(user)).toBe('served');
    expect(await patch(user, { name: 'renamed' })).toMatchObject({ quota: CALL_QUOTA, state: 'exhausted' });
    await patch(user, { quota: null });
    expect(await outcome(user)).toBe('served');
  });

  test.each([
    ['day', (now) => Date.UTC(now.getUTCFullYear(), now.getUTCMonth(), now.getUTCDate())],
    ['month', (now) => Date.UTC(now.getUTCFullYear(), now.getUTCMonth())],
  ])('a budget starts again with the %s, in UTC', async (period, startOf) => {
    const user = await withKey({ budget: { quota: CALL_QUOTA, period } });
    expect(await outcome(user)).toBe('served');
    await backdate(user, { lastUsedAt: new Date(startOf(new Date())) });
    expect(await keysOf(user)).toMatchObject([{ budget: { usedQuota: CALL_QUOTA } }]);
    expect(await outcome(user)).toBe('budget_exceeded');

    await backdate(user, { lastUsedAt: new Date(startOf(new Date()) - 1) });
    expect(await keysOf(user)).toMatchObject([{ budget: { usedQuota: 0 } }]);
    expect([await outcome(user), await outcome(user)]).toEqual(['served', 'budget_exceeded']);
    await patch(user, { budget: null });
    expect(await outcome(user)).toBe('served');
  });

  test('an expired key says when it expired', async () => {
    const user = await withKey({ expiresAt: '2999-01-01T08:00:00+08:00' });
    expect(await outcome(user)).toBe('served');
    await backdate(user, { expiresAt: new Date('2020-01-01') });
    expect(await patch(user, { name: 'old' })).toMatchObject({ state: 'expired' });
    const { status, body } = await chat(user);
    expect([status, body.error.message]).toEqual([401, 'The API key expired at 2020-01-01T00:00:00.000Z.']);
  });

  test('a key calls and lists only its allowed models', async () => {
    const [user, other] = await Promise.all([withKey({ allowedModels: [model] }), flatPricedChat(gateway)]);
    expect([await outcome(user), await outcome(user, { model: other.model })]).toEqual(['served', 'model_not_allowed']);
    expect((await user.get('/v1/models')).body.data.map(({ id }) => id)).toEqual([model]);
  });

  test('calls past the rate get 429 with Retry-After, and cost nothing', async () => {
    const user = await withKey({ requestsPerMinute: 3 });
    const replies = await atOnce(8, () => chat(user));
    expect(statusCounts(replies)).toEqual({ 200: 3, 429: 5 });
    expect(replies.find(({ status }) => status === 429).headers.get('retry-after')).toMatch(/^([1-5]?\d|60)$/);
    expect((await user.balance()).usedQuota).toBe(3 * CALL_QUOTA);
  });

  test.each(['/v1', '/api/v1'])('under %s, forwarded addresses count only from a configured proxy', async (door) => {
    const user = await withKey({ allowedAddresses: ['203.0.113.0/24', '2001:db8::1'] });
    const from = (address) => {
      const headers = { 'x-forwarded-for': address, 'x-real-ip': address, 'x-tollgate-peer': address };
      return outcome(user, { path: `${door}/chat/completions`, headers });
    };
    expect(await from('203.0.113.7')).toBe('address_not_allowed');

    completeSettings({ trustedProxies: ['127.0.0.1'] });
    onTestFinished(() => completeSettings({ trustedProxies: [] }));
    expect(await from('203.0.113.7')).toBe('served');
    expect(await from('2001:DB8:0::1')).toBe('served');
    // The proxy appends the address that it saw to whatever the client wrote.
    expect(await from('203.0.113.7, 198.51.100.9')).toBe('address_not_allowed');
    await patch(user, { allowedAddresses: ['127.0.0.1'] });
    expect(await outcome(user)).toBe('served');
  });

  test('that make no sense are refused by name', async () => {
    const user = await signedInUser(gateway);
    const fields = [
      { quota: -1 },
      { budget: { quota: 5 } },
      { expiresAt: '2020-01-01T00:00:00Z' },
      { expiresAt: '2999-01-01T00:00' },
      { requestsPerMinute: 0 },
      { allowedAddresses: ['10.0.0.0/33'] },
      { allowedAddresses: ['10.1'] },
      { usedQuota: 0 },
    ];
    for (const field of fields) await expect(patch(user, field)).rejects.toThrow(`"path":"${Object.keys(field)[0]}`);
  });
});

test('disabling and revoking take effect on the very next call, and revoking is final', async () => {
  const user = await signedInUser(gateway);
  const path = `/api/user/keys/${user.keyId}`;
  expect(await outcome(user)).toBe('served');
  await user.send('PATCH', path, { status: 2 });
  expect(await outcome(user)).toBe('invalid_api_key');
  await user.send('PATCH', path, { status: 1 });
  expect(await outcome(user)).toBe('served');
  expect(statusCounts(await atOnce(2, () => user.send('DELETE', path)))).toEqual({ 200: 2 });
  expect(await outcome(user)).toBe('invalid_api_key');
  expect((await user.send('PATCH', path, { status: 1 })).status).toBe(409);

  const rows = await auditOf(gateway, 'key', user.keyId);
  expect(rows.map(({ action }) => action)).toEqual(['key.create', 'key.update', 'key.update', 'key.revoke']);
  expect(JSON.stringify(rows)).not.toContain(user.key.slice(3));
});

test('a customer sees and changes only their own keys, and never a key’s secret again', async () => {
  const [user, other] = await Promise.all([signedInUser(gateway), signedInUser(gateway)]);
  const { id, key } = (await user.send('POST', '/api/user/keys', { name: 'mine' })).body.data;
  expect(key).toMatch(/^sk-[A-Za-z0-9]{48}$/);
  const { body, text } = await user.send('GET', `/api/user/keys?userId=${other.id}`);
  expect(body.data.items.map((item) => item.id)).toEqual([id, user.keyId]);
  expect(text).not.toMatch(/[A-Za-z0-9]{48}/);
  for (const method of ['PATCH', 'DELETE']) {
    expect((await user.send(method, `/api/user/keys/${other.keyId}`, { quota: 0 })).status).toBe(404);
  }
});

test('each state’s filter finds the keys that show that state', async () => {
  const user = await signedInUser(gateway);
  const past = new Date(0);
  const rows = {
    revoked: { revokedAt: past, status: 2 },
    disabled: { status: 2, expiresAt: past },
    expired: { expiresAt: past, quotaLimit: 0 },
    exhausted: { quotaLimit: 0 },
    active: { quotaLimit: 1, expiresAt: new Date('2999-01-01') },
  };
  for (const [name, data] of Object.entries(rows)) {
    await db().apiKey.create({ data: { ...data, name, userId: user.id, keyHash: name, hint: 'state' } });
  }
  for (const state of Object.keys(rows)) {
    expect(await keysOf(user, `q=state&state=${state}`)).toMatchObject([{ name: state, state }]);
  }
  expect((await keysOf(user)).map(({ name }) => name)).toEqual(['active', 'exhausted', 'expired', 'disabled', 'test']);
});
