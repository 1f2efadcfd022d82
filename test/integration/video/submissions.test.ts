import { Webhook } from 'standardwebhooks';
import { describe, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { completeSettings } from '@/lib/settings';
import { callbackSecret } from '@/lib/tasks/callbacks/secret';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';
import {
  endedTask,
  eventually,
  FAST_POLLS,
  idOf,
  ledgerKinds,
  PRO_10_S,
  PROMPT,
  spent,
  storedTask,
  TEXT2VIDEO,
  UNTOUCHED,
  V3_SUBMIT,
  videoShop,
} from '../../support/video';

const gateway = await startGateway({ ...FAST_POLLS, CALLBACK_ALLOW_PRIVATE: 'true' });
const keyed = { headers: { 'idempotency-key': 'order-1' } };
const taskOf = (user) => db().task.findFirst({ where: { userId: user.id } });

const PROTOCOLS = [
  ['kling', TEXT2VIDEO, 490_000, (prompt, callback_url) => ({ ...PRO_10_S, prompt, callback_url })],
  ['openai', '/v1/videos', 200_000, (prompt, callback_url) => ({ prompt, callback_url })],
  [
    'modelverse',
    V3_SUBMIT,
    210_000,
    (prompt, callback_url) => ({ model: 'kling-v3', input: { prompt }, parameters: { callback_url } }),
  ],
];

describe('Idempotency-Key', () => {
  test.each(PROTOCOLS)('makes one %s task of many requests, for each user', async (type, path, quota, body) => {
    const { user, group, posts } = await videoShop(gateway, type);
    const doors = ['', '', '/api', '/api'];
    const replies = await Promise.all(doors.map((door) => user.post(door + path, body(PROMPT), keyed)));
    expect(new Set(replies.map(idOf)).size).toBe(1);
    expect(replies.filter(({ headers }) => headers.has('idempotent-replayed'))).toHaveLength(3);
    expect((await user.post(path, body('something else'), keyed)).status).toBe(409);
    expect(posts()).toHaveLength(1);
    expect(await user.balance()).toEqual(spent(quota));

    const other = await gateway.customer({ group });
    expect(idOf(await other.post(path, body(PROMPT), keyed))).not.toBe(idOf(replies[0]));
  });

  test('is free again after a refusal, as is the external id', async () => {
    const { user, vendor } = await videoShop(gateway, 'kling');
    const body = { ...PRO_10_S, external_task_id: 'mine' };
    vendor.inject({ status: 400, body: '{"code":1301,"message":"Blocked"}' });
    expect(await user.post(TEXT2VIDEO, body, keyed)).toMatchObject({ status: 400, body: { code: 1301 } });
    idOf(await user.post(TEXT2VIDEO, body, keyed));
    expect(await user.balance()).toEqual(spent(490_000));
  });
});

describe('a refused submission', () => {
  test.each(['revoked', 'broke'])('by a %s key disables it and moves on', async (name) => {
    const { user, group, channel } = await videoShop(gateway, 'kling', { keys: [sandboxKlingKey(name)], priority: 1 });
    const spare = await videoShop(gateway, 'kling', { group });
    expect(await storedTask(idOf(await user.post(TEXT2VIDEO, PRO_10_S)))).toMatchObject({
      channelId: spare.channel.id,
    });
    const key = await db().channelKey.findFirst({ where: { channelId: channel.id } });
    expect(key.disabledReason).toMatch(/revoked|out_of_funds/);
    expect(await user.balance()).toEqual(spent(490_000));
  });

  test('never shows the vendor’s 401 or its key', async () => {
    const { user, vendor } = await videoShop(gateway, 'kling', { keys: ['plain-vendor-key'] });
    vendor.inject({ status: 400, body: '{"code":1201,"message":"plain-vendor-key sent a bad field"}' });
    expect((await user.post(TEXT2VIDEO, PRO_10_S)).text).not.toContain('plain-vendor-key');
    vendor.inject({ status: 401 });
    expect((await user.post(TEXT2VIDEO, PRO_10_S)).status).toBe(502);
    expect(await taskOf(user)).toBeNull();
    expect(await user.balance()).toEqual(UNTOUCHED);
  });

  test('is all but one of 50, when the key has quota for one', async () => {
    const { group, posts } = await videoShop(gateway, 'kling');
    const user = await gateway.customer({ group, key: { quota: 500_000 } });
    const replies = await Promise.all(Array.from({ length: 50 }, () => user.post(TEXT2VIDEO, PRO_10_S)));
    expect(replies.filter(({ status, body }) => status === 403 && body.code === 1102)).toHaveLength(49);
    expect(posts()).toHaveLength(1);
    const id = idOf(replies.find(({ status }) => status === 200));
    expect((await user.get(`${TEXT2VIDEO}/${id}`)).status).toBe(200);
  });
});

describe('a submission whose answer is lost', () => {
  test.each(PROTOCOLS.filter(([type]) => type !== 'openai'))(
    'is found at %s by our id',
    async (type, path, quota, body) => {
      const { user, vendor, posts } = await videoShop(gateway, type);
      vendor.inject({ match: 'POST', act: 'lose_reply' });
      idOf(await user.post(path, body(PROMPT)));
      expect(posts()).toHaveLength(1);
      expect(await user.balance()).toEqual(spent(quota));
    },
  );

  test('is free until the vendor turns out to have it, and then charged once', async () => {
    const { user, vendor, posts, finish } = await videoShop(gateway, 'kling');
    vendor.inject({ match: 'POST', act: 'lose_reply' });
    vendor.inject({ match: 'GET', status: 503, times: 1000 });
    expect((await user.post(TEXT2VIDEO, PRO_10_S, keyed)).status).toBe(502);
    expect(await taskOf(user)).toMatchObject({ attention: 'outcome_unknown' });
    expect(await user.balance()).toEqual(UNTOUCHED);

    vendor.clearFaults();
    finish();
    await eventually(() => taskOf(user)).toMatchObject({ status: 'succeeded', attention: null });
    const task = await taskOf(user);
    expect(idOf(await user.post(TEXT2VIDEO, PRO_10_S, keyed))).toBe(task.vendorTaskId);
    expect(await ledgerKinds(task)).toEqual(['hold', 'release', 'charge']);
    expect(posts()).toHaveLength(1);
    expect(await user.balance()).toEqual(spent(490_000));
  });

  test('goes to no other channel, and stays flagged until an operator dismisses it', async () => {
    const { user, group, vendor } = await videoShop(gateway, 'kling', { priority: 1 });
    const spare = await videoShop(gateway, 'kling', { group });
    vendor.inject({ match: 'POST', status: 504 });
    expect((await user.post(TEXT2VIDEO, PRO_10_S)).status).toBe(502);
    const { id } = await db().task.update({ where: { id: (await taskOf(user)).id }, data: { deadlineAt: new Date() } });
    await eventually(() => taskOf(user)).toMatchObject({ failCode: 'outcome_unknown', attention: 'outcome_unknown' });
    await gateway.admin('POST', `/tasks/${id}/dismiss`);
    expect(await taskOf(user)).toMatchObject({ attention: null });
    expect(spare.vendor.requests).toEqual([]);
    expect(await user.balance()).toEqual(UNTOUCHED);
  });
});

test('a task is charged and followed though its client left before the vendor answered', async () => {
  const { user, vendor, posts, finish } = await videoShop(gateway, 'kling');
  finish();
  vendor.inject({ match: 'POST', delayMs: 300 });
  const leaving = new AbortController();
  const sending = user.post(TEXT2VIDEO, PRO_10_S, { signal: leaving.signal }).catch(() => {});
  await eventually(posts).toHaveLength(1);
  leaving.abort();
  await sending;
  await eventually(() => taskOf(user)).toMatchObject({ status: 'succeeded' });
  expect(await user.balance()).toEqual(spent(490_000));
});

describe('callbacks', async () => {
  // The admin is the one user whose access token the tests hold.
  const admin = await db().user.findUniqueOrThrow({ where: { username: 'admin' } });
  const secretRoute = (method) => gateway.request(method, '/api/user/callback-secret', { token: ADMIN_TOKEN });
  const receiver = () => gateway.vendor({ handle: (_request, response) => response.end(), errorBody: () => ({}) });
  const callbackEvents = async (id) =>
    (await storedTask(id)).timeline.filter(({ event }) => event.startsWith('callback'));

  test.each(PROTOCOLS)('are signed, and show a %s task in its own protocol', async (type, path, _quota, body) => {
    const { user, finish, posts } = await videoShop(gateway, type);
    const hook = await receiver();
    finish();
    const id = idOf(await user.post(path, body(PROMPT, `${new URL(hook.url).host}/hook`)));
    await eventually(() => hook.requests).toHaveLength(1);
    const [{ headers, body: bytes }] = hook.requests;
    const view = new Webhook(await callbackSecret(user.id)).verify(bytes, headers);
    expect(view).toMatchObject(
      {
        kling: { task_id: id, task_status: 'succeed' },
        openai: { id, status: 'completed' },
        modelverse: { output: { task_id: id, task_status: 'Success' } },
      }[type],
    );
    expect(posts()[0].body.toString()).not.toContain('callback');
  });

  test('have a secret for each user, who can replace it', async () => {
    const { secret } = (await secretRoute('GET')).body.data;
    expect(secret).toBe(await callbackSecret(admin.id));
    const replaced = (await secretRoute('POST')).body.data.secret;
    expect(replaced).not.toBe(secret);
    expect(await callbackSecret(admin.id)).toBe(replaced);
    expect(await callbackSecret((await gateway.customer()).id)).not.toBe(replaced);
  });

  test('are sent again with the same id until the receiver takes one', async () => {
    const { user, finish } = await videoShop(gateway, 'kling');
    const hook = await receiver();
    hook.inject({ status: 500 });
    finish();
    const id = idOf(await user.post(TEXT2VIDEO, { prompt: '[fail]', callback_url: hook.url }));
    await eventually(() => callbackEvents(id)).toMatchObject([
      { event: 'callback_failed' },
      { event: 'callback_delivered' },
    ]);
    const [first, second] = hook.requests;
    expect(second.headers['webhook-id']).toBe(first.headers['webhook-id']);
    expect(JSON.parse(second.body)).toMatchObject({ task_status: 'failed' });
  });

  test('do not go to loopback unless the operator allows it', async ({ onTestFinished }) => {
    completeSettings({ callbackAllowPrivate: false });
    onTestFinished(() => completeSettings({ callbackAllowPrivate: true }));
    const { user, finish } = await videoShop(gateway, 'kling');
    const hook = await receiver();
    finish();
    const id = idOf(await user.post(TEXT2VIDEO, { prompt: PROMPT, callback_url: hook.url }));
    await endedTask(id);
    await eventually(() => callbackEvents(id)).toMatchObject([
      { detail: expect.stringContaining('not a public address') },
    ]);
    expect(hook.requests).toEqual([]);
  });
});
