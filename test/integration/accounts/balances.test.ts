import { describe, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { allPages, atOnce, auditOf, flatPricedChat, signedInUser, statusCounts } from '../../support/accounts';
import { ADMIN_TOKEN } from '../../support/api-client';
import { CALL_QUOTA } from '../../support/chat';
import { startGateway } from '../../support/gateway';

const gateway = await startGateway();
const { model, chat } = await flatPricedChat(gateway);

const change = (user, fields) =>
  gateway.request('POST', `/api/admin/users/${user.id}/ledger`, {
    token: ADMIN_TOKEN,
    body: { kind: 'credit', quota: 300, reason: 'Invoice 17', idempotencyKey: 'one', ...fields },
  });

describe('credit and debit', () => {
  test('ten copies of one request move the money once', async () => {
    const user = await signedInUser(gateway, { quota: 1000 });
    const replies = await atOnce(10, () => change(user));
    expect(replies.map(({ body }) => body.data.balanceAfter)).toEqual(Array(10).fill(1300));
    expect(replies.filter(({ body }) => !body.data.repeated)).toHaveLength(1);
    expect(await auditOf(gateway, 'user', user.id)).toEqual([
      { action: 'user.credit', actorName: 'admin', detail: { quota: 300, reason: 'Invoice 17' } },
    ]);
    expect((await change(user, { quota: 301 })).status).toBe(409);
    expect((await change(user, { kind: 'debit' })).status).toBe(409);
    expect((await user.balance()).quota).toBe(1300);
  });

  test('debits at once never take more than there is', async () => {
    const user = await signedInUser(gateway, { quota: 1000 });
    const replies = await atOnce(6, (index) => change(user, { kind: 'debit', idempotencyKey: `debit ${index}` }));
    expect(statusCounts(replies)).toEqual({ 200: 3, 403: 3 });
    expect(await user.balance()).toEqual({ quota: 100, usedQuota: 0, heldQuota: 0 });
  });

  test('need a reason and a whole, positive amount that a balance can hold', async () => {
    const user = await signedInUser(gateway, { quota: 1000 });
    const amounts = [0, -5, 1.5, 1e19, Number.MAX_SAFE_INTEGER].map((quota) => ({ quota }));
    for (const field of [{ reason: ' ' }, { idempotencyKey: undefined }, ...amounts]) {
      const { status, body } = await change(user, field);
      expect([status, body.message.split(':')[0]]).toEqual([400, Object.keys(field)[0]]);
    }
    expect((await user.balance()).quota).toBe(1000);
  });
});

test('the ledger shows each change with the balance after it, and only to its owner', async () => {
  const user = await signedInUser(gateway, { quota: 20_000 });
  const requestId = (await chat(user)).headers.get('x-request-id');
  await change(await signedInUser(gateway));
  await change(user, { kind: 'debit', reason: '=1+1' });

  const entries = await allPages(gateway, `/users/${user.id}/ledger?limit=2`);
  expect(entries).toMatchObject([
    { kind: 'debit', quotaDelta: -300, balanceAfter: 14_700, note: '=1+1', requestId: null },
    { kind: 'settle', quotaDelta: -5000, balanceAfter: 15_000, model, keyName: 'test', requestId },
    { kind: 'credit', quotaDelta: 20_000, balanceAfter: 20_000, note: 'Opening' },
  ]);
  const own = async (query) => (await user.send('GET', `/api/user/ledger?${query}`)).body.data.items;
  expect(await own('userId=1')).toEqual(entries);
  expect(await own('show=funding')).toEqual([entries[0], entries[2]]);
  const { text } = await user.send('GET', '/api/user/ledger/export');
  expect(text).toContain(`,debit,-0.0006,0.0294,-300,14700,,,,"'=1+1"\r\n`);
});

test('saving a profile and a key again and again while paid calls run loses no charge', async () => {
  const user = await signedInUser(gateway, { quota: 1_000_000 });
  const saves = (index) => [
    user.send('PATCH', '/api/user/profile', { displayName: `Name ${index}` }),
    user.send('PATCH', `/api/user/keys/${user.keyId}`, { quota: 900_000 + index }),
    gateway.request('PATCH', `/api/admin/users/${user.id}`, { token: ADMIN_TOKEN, body: { status: 1 } }),
  ];
  const replies = [];
  for (let round = 0; round < 10; round++) {
    replies.push(...(await Promise.all([chat(user), chat(user), ...saves(round), chat(user), chat(user)])));
  }
  expect(statusCounts(replies)).toEqual({ 200: 70 });
  expect(await user.balance()).toEqual({ quota: 800_000, usedQuota: 40 * CALL_QUOTA, heldQuota: 0 });
  expect(await gateway.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });
});

describe('redemption codes', () => {
  const newBatch = (fields) => gateway.admin('POST', '/redemptions', { name: 'Fair', quota: 700, count: 1, ...fields });
  const redeem = (user, key) => user.send('POST', '/api/user/topup', { key });

  test('of 20 users who redeem one code at once, one is credited', async () => {
    const users = await atOnce(20, () => signedInUser(gateway, { quota: 0 }));
    const { id, codes } = await newBatch();
    const replies = await Promise.all(users.map((user) => redeem(user, codes[0])));
    expect(statusCounts(replies)).toEqual({ 200: 1, 409: 19 });
    const balances = await Promise.all(users.map(async (user) => (await user.balance()).quota));
    expect(balances).toEqual(replies.map(({ status }) => (status === 200 ? 700 : 0)));

    const { username } = users[balances.indexOf(700)];
    expect((await gateway.admin('GET', `/redemptions/${id}/codes`)).items).toMatchObject([
      { state: 'redeemed', redeemedBy: { username } },
    ]);
    expect(await auditOf(gateway, 'redemption', id)).toMatchObject([
      { action: 'redemption.create', detail: { name: 'Fair', quota: 700, count: 1 } },
      { action: 'redemption.redeem', actorName: username },
    ]);
  });

  test('a code works however it is typed, until it is revoked or expires', async () => {
    const user = await signedInUser(gateway, { quota: 0 });
    const { id, codes } = await newBatch({ count: 4, expiresAt: '2999-01-01T00:00:00Z' });
    const path = `/redemptions/${id}/codes`;
    const { items } = await gateway.admin('GET', path);
    const refusal = async (code) => (await redeem(user, code)).body.message;

    const retyped = ` ${codes[0].toLowerCase().replaceAll('-', ' ').replaceAll('0', 'o').replaceAll('1', 'l')}\n`;
    expect((await redeem(user, retyped)).body.data).toBe(700);
    await expect(gateway.admin('DELETE', `${path}/${items[0].id}`)).rejects.toThrow('409');
    await gateway.admin('DELETE', `${path}/${items[1].id}`);
    expect(await refusal(codes[1])).toBe('This code was revoked.');
    const found = await gateway.admin('GET', `/redemptions?q=${codes[2].slice(-5)}`);
    expect(found.items).toMatchObject([{ id, count: 4, redeemed: 1, revoked: 1, open: 2 }]);

    await db().redemptionBatch.update({ where: { id }, data: { expiresAt: new Date(0) } });
    expect(await refusal(codes[2])).toBe('This code has expired.');
    const states = (await allPages(gateway, `${path}?limit=3`)).map(({ state }) => state);
    expect(states).toEqual(['redeemed', 'revoked', 'expired', 'expired']);
    expect(await gateway.admin('DELETE', path)).toEqual({ revoked: 2 });
    expect((await user.balance()).quota).toBe(700);
  });

  test('mistyped codes are throttled, and real ones are not', async () => {
    const user = await signedInUser(gateway, { quota: 0 });
    const { codes } = await newBatch({ count: 13 });
    for (const code of codes.slice(1)) expect((await redeem(user, code)).status).toBe(200);
    expect(statusCounts(await atOnce(14, (index) => redeem(user, `wrong ${index}`)))).toEqual({ 404: 10, 429: 4 });
    const { status, headers } = await redeem(user, codes[0]);
    expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
  });

  test('a batch holds up to 1,000 codes, and cannot start out expired or worthless', async () => {
    expect(new Set((await newBatch({ count: 1000 })).codes).size).toBe(1000);
    for (const field of [{ count: 1001 }, { quota: 0 }, { expiresAt: '2020-01-01T00:00:00Z' }]) {
      await expect(newBatch(field)).rejects.toThrow(`"message":"${Object.keys(field)[0]}: `);
    }
  });
});
