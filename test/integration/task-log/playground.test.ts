import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { chatRequest, curlLine, videoRequest } from '@/components/playground/requests';
import { db } from '@/lib/db/client';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { asCustomer } from '../../support/customer-api';
import { startGateway } from '../../support/gateway';
import { beginStream, chatChunk, eventualLogOf, HELLO, logOf, newModel, scripted, sse } from '../../support/models';
import { IMAGE, idOf, PROMPT, spent, UNTOUCHED, videoShop } from '../../support/video';

const gateway = await startGateway();
const vendor = await gateway.vendor(openAiSandbox());
const { model } = await newModel(gateway, [{ vendor }]);
const chat = chatRequest(model, HELLO, 100);

async function player(fields) {
  const user = await gateway.customer(fields);
  const owner = await asCustomer(gateway, user);
  const post = (route) => (request, options) =>
    owner.post(`/playground/${route}`, { keyId: user.keyId, ...request }, options);
  return { ...user, ...owner, quote: post('quote'), call: post('call') };
}

test('a streamed chat is charged to the chosen key, and the session stays with Tollgate', async () => {
  const user = await player();
  expect((await user.data('/playground')).chatModels).toContain(model);
  const quote = (await user.quote(chat)).body.data;
  const reply = await user.call(chat, { headers: { cookie: 'session=private' } });
  expect(reply.text).toMatch(/^data: .*data: \[DONE\]\n\n$/s);
  expect(reply.headers.get('access-control-allow-origin')).toBeNull();

  const logged = await logOf(reply);
  expect(logged).toMatchObject({ keyId: user.keyId, path: chat.path, streamed: true, address: '127.0.0.1' });
  expect(await user.balance()).toEqual(spent(logged.quota));
  const held = await db().ledgerEntry.findFirstOrThrow({ where: { ref: logged.id, kind: 'hold' } });
  expect(Number(held.heldDelta)).toBe(quote.quota);
  expect(JSON.stringify(vendor.requests.at(-1).headers)).not.toMatch(/private|access-token/);
});

test('stopping an answer ends the vendor’s call, and charges the part that came', async () => {
  const endless = await gateway.vendor(scripted((response) => beginStream(response).write(sse(chatChunk('Once')))));
  const request = chatRequest((await newModel(gateway, [{ vendor: endless }])).model, HELLO, 100);
  const user = await player();
  const response = await fetch(`${gateway.url}/api/user/playground/call`, {
    method: 'POST',
    headers: { authorization: `Bearer ${user.token}` },
    body: JSON.stringify({ keyId: user.keyId, ...request }),
  });
  await response.body.cancel();
  const logged = await eventualLogOf(user);
  expect(logged.outcome).toBe('partial');
  expect(await user.balance()).toEqual(spent(logged.quota));
});

test.each([
  [{ allowedModels: ['another'] }, 403, 'model_not_allowed'],
  [{ allowedAddresses: ['127.0.0.2'] }, 403, 'address_not_allowed'],
  [{ quotaLimit: 1 }, 403, 'insufficient_key_quota'],
  [{ revokedAt: new Date() }, 401, 'invalid_api_key'],
])('the key’s own limits hold: %j', async (data, status, code) => {
  const user = await player();
  await db().apiKey.update({ where: { id: user.keyId }, data });
  const reply = await user.call(chat);
  expect([reply.status, reply.body.error.code]).toEqual([status, code]);
  expect(await user.balance()).toEqual(UNTOUCHED);
});

test('another user’s key, and a path that is no paid endpoint, are refused', async () => {
  const [user, other] = await Promise.all([player(), player()]);
  expect((await user.data('/playground')).keys.map(({ id }) => id)).toEqual([user.keyId]);
  for (const send of [user.quote, user.call]) {
    expect((await send({ ...chat, keyId: other.keyId })).status).toBe(404);
    for (const path of ['/v1/quote', '/api/admin/users']) {
      expect((await send({ ...chat, path })).body.issues).toMatchObject([{ path: 'path' }]);
    }
  }
  expect(await other.balance()).toEqual(UNTOUCHED);
});

test.each([
  ['kling', 10],
  ['modelverse', 1],
  ['openai', 2],
])('every %s model on offer can be ordered, and costs what was quoted', async (type, count) => {
  const { group } = await videoShop(gateway, type);
  const user = await player({ group, quota: 500_000_000 });
  const { videoModels, chatModels } = await user.data('/playground');
  expect([videoModels.length, chatModels]).toEqual([count, []]);
  for (const offered of videoModels) {
    for (const [end, firstFrameUrl] of [
      [0, ''],
      [-1, IMAGE],
    ]) {
      const [seconds, mode, size] = [offered.seconds, offered.modes, offered.sizes].map((list) => list.at(end));
      const options = { seconds, mode, size, aspectRatio: '16:9', hasSound: end && offered.hasSound, firstFrameUrl };
      const request = videoRequest(offered, options, PROMPT);
      const quote = await user.quote(videoRequest(offered, options, '…'));
      const { items } = await user.data(`/tasks?q=${idOf(await user.call(request))}`);
      expect(items[0].quota, JSON.stringify(request)).toBe(quote.body.data.quota);
    }
  }
});

test('a submission that is sent again with its idempotency key is charged once', async () => {
  const user = await player({ group: (await videoShop(gateway, 'openai')).group });
  const send = () =>
    user.call({ path: '/v1/videos', body: { prompt: PROMPT } }, { headers: { 'idempotency-key': 'a' } });
  expect(idOf(await send())).toBe(idOf(await send()));
  expect(await user.balance()).toEqual(spent(200_000));
});

test('the curl line makes the same call from a shell', async () => {
  const user = await player();
  const request = chatRequest(model, [{ role: 'user', content: `it's "$HOME"\n\\ 你好` }], null);
  const env = { PATH: process.env.PATH, TOLLGATE_KEY: user.key };
  const { stdout } = await promisify(execFile)('sh', ['-c', curlLine(gateway.url, request)], { env });
  expect(stdout).toContain('data: [DONE]');
  expect(JSON.parse(vendor.requests.at(-1).body).messages).toEqual(request.body.messages);
});
