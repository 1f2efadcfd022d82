import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';
import { HELLO, lastBody, logOf, newModel } from '../../support/models';

const gateway = await startGateway();
const vendor = await gateway.vendor(openAiSandbox());
const user = await gateway.customer();
const [ONE, TWO, THREE] = ['1111', '2222', '3333'].map((tail) => `sk-vendor-secret-of-account-${tail}`);

async function newChannel(fields) {
  const { model, channelIds } = await newModel(gateway, [{ vendor, keys: [ONE], ...fields }]);
  const [id] = channelIds;
  return {
    id,
    model,
    send: (method, path, body) =>
      gateway.request(method, `/api/admin/channels/${id}${path}`, { token: ADMIN_TOKEN, body }),
    read: () => gateway.admin('GET', `/channels/${id}`),
    call: () => user.post('/v1/chat/completions', { model, messages: HELLO }),
    audit: async () => (await gateway.admin('GET', `/audit-logs?targetType=channel&targetId=${id}`)).items,
  };
}

const tails = (keys) => keys.map(({ hint }) => hint.slice(-4));

test('no reply, audit entry or table holds a vendor key or a proxy’s password', async () => {
  const channel = await newChannel({ proxyUrl: vendor.url.replace('//', '//operator:proxy-secret@') });
  const replies = [
    await channel.send('PATCH', '', {
      keys: [ONE, TWO],
      proxyUrl: vendor.url.replace('//', '//operator:next-secret@'),
    }),
    await channel.send('POST', '/keys', { keys: [THREE] }),
    await channel.read(),
    await gateway.admin('GET', '/channels'),
    await channel.audit(),
    await db().channel.findMany({ include: { keys: true } }),
  ];
  expect(JSON.stringify(replies)).not.toMatch(/vendor-secret|proxy-secret|next-secret/);
  expect(replies[2]).toMatchObject({ proxy: vendor.url, keys: { length: 3 } });
  expect(replies[4].map((entry) => entry.action)).toEqual(['channel.update', 'channel.update', 'channel.create']);

  expect((await channel.send('PATCH', '', { name: 'Renamed' })).body.data.proxy).toBe(vendor.url);
  expect((await channel.send('PATCH', '', { proxyUrl: null })).body.data.proxy).toBeNull();
});

test('an edit serves the very next call, and the audit names only what changed', async () => {
  const channel = await newChannel({ priority: 3 });
  const modelMapping = { [channel.model]: 'gpt-4o' };
  await channel.send('PATCH', '', { modelMapping, priority: 3, baseUrl: `${vendor.url}/v1/` });
  expect((await channel.call()).status).toBe(200);
  expect(lastBody(vendor).model).toBe('gpt-4o');
  expect((await channel.audit())[0].detail).toEqual({ modelMapping: { from: {}, to: modelMapping } });

  await channel.send('PATCH', '', { status: 2 });
  expect((await channel.call()).status).toBe(503);
  await channel.send('PATCH', '', { status: 1, groups: [] });
  expect((await channel.call()).status).toBe(200);
});

test('a removed channel serves nothing and is gone from the list, and the log keeps its name', async () => {
  const channel = await newChannel({ name: 'Short_lived' });
  const { id } = await logOf(await channel.call());
  const found = async (q) => (await gateway.admin('GET', `/channels?q=${q}`)).items.map((item) => item.id);
  expect([await found('t_LIVED'), await found(channel.model), await found('%25')]).toEqual([
    [channel.id],
    [channel.id],
    [],
  ]);

  await channel.send('DELETE', '');
  expect((await channel.call()).status).toBe(503);
  expect(await found(channel.model)).toEqual([]);
  for (const method of ['GET', 'PATCH', 'DELETE']) expect((await channel.send(method, '')).status).toBe(404);
  expect((await gateway.admin('GET', `/request-logs/${id}`)).channelName).toBe('Short_lived');
});

test('a key keeps its id when the list is reordered or replaced, and when it is removed and added again', async () => {
  const channel = await newChannel({ keys: [ONE, TWO, ONE] });
  const [one, two] = (await channel.read()).keys.map(({ id }) => id);
  await channel.send('PATCH', '/keys', { ids: [two, one] });
  expect(tails((await channel.read()).keys)).toEqual(['2222', '1111']);
  for (const ids of [[one], [one, one], [one, two, two + 1]]) {
    expect((await channel.send('PATCH', '/keys', { ids })).status).toBe(409);
  }

  await channel.send('PATCH', '', { keys: [THREE, TWO] });
  expect((await channel.send('POST', '/keys', { keys: [TWO, ONE] })).body.data).toEqual({ added: 1 });
  const { keys } = await channel.read();
  expect(tails(keys)).toEqual(['3333', '2222', '1111']);
  expect(keys.slice(1).map(({ id }) => id)).toEqual([two, one]);
});

test('changes at the same moment neither store a key twice nor remove the last one', async () => {
  const channel = await newChannel();
  await Promise.all([1, 2, 3].map(() => channel.send('POST', '/keys', { keys: [TWO] })));
  const { keys } = await channel.read();
  const removals = await Promise.all(keys.map(({ id }) => channel.send('DELETE', `/keys/${id}`)));
  expect(removals.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test('a key that the vendor refuses, or an operator disables, shows why and takes no calls', async () => {
  const channel = await newChannel({ keys: ['sk-revoked-vendor-secret-0000'] });
  await channel.call();
  await channel.send('POST', '/keys', { keys: [ONE] });
  const [refused, good] = (await channel.read()).keys;
  expect(refused).toMatchObject({ status: 3, disabledReason: expect.stringContaining('Incorrect API key') });
  expect(refused.disabledReason).not.toContain('vendor-secret');

  await channel.send('PATCH', `/keys/${good.id}`, { status: 2, reason: 'Unpaid invoice' });
  expect((await channel.read()).keys[1]).toMatchObject({ status: 2, disabledReason: 'Unpaid invoice' });
  expect((await channel.call()).status).toBe(503);
  await channel.send('PATCH', `/keys/${good.id}`, { status: 1 });
  expect((await channel.call()).status).toBe(200);
  expect((await (await newChannel()).send('PATCH', `/keys/${good.id}`, { status: 2 })).status).toBe(404);
});

test('the test gives each key’s result, and the vendor’s models are listed before and after saving', async () => {
  const channel = await newChannel({ keys: [ONE, 'sk-revoked-vendor-secret-0000'] });
  const tested = await channel.send('POST', '/test');
  expect(tested.body.data).toMatchObject({ ok: false, keys: [{ ok: true }, { ok: false, error: expect.any(String) }] });
  expect(tested.text).not.toContain('vendor-secret');
  const { keyId } = tested.body.data.keys[0];
  expect((await channel.send('POST', '/test', { keyId })).body.data).toMatchObject({ ok: true, keys: [{ keyId }] });

  expect((await channel.send('GET', '/models')).body.data.models).toContain('gpt-4o-mini');
  const azure = { type: 'azure', baseUrl: vendor.url, key: ONE, config: { apiVersion: '2025-04-01' } };
  expect((await gateway.admin('POST', '/channels/models', azure)).models).toContain('gpt-4o-mini');
  expect(vendor.requests.at(-1).url.search).toBe('?api-version=2025-04-01');
});

test('a channel shows its success rate, its margin and the models that lack a price', async () => {
  const channel = await newChannel({ costRatio: 0.75 });
  const { quota, costQuota } = await logOf(await channel.call());
  vendor.inject({ status: 500 });
  await channel.call();
  await channel.send('PATCH', '', { models: [channel.model, 'never-priced'] });
  expect(await channel.read()).toMatchObject({
    unpricedModels: ['never-priced'],
    lastDay: { successRate: 0.5, quota, marginQuota: quota - Number(costQuota) },
  });
});

test.each([
  [{ type: 'kling' }, 'type'],
  [{ status: 3 }, 'status'],
  [{ keys: [] }, 'keys'],
  [{ keys: ['one\ntwo'] }, 'keys.0'],
  [{ baseUrl: 'vendor' }, 'baseUrl'],
  [{ weight: -1 }, 'weight'],
])('%j is refused by name, and nothing is saved', async (fields, path) => {
  const channel = await newChannel();
  const reply = await channel.send('PATCH', '', { name: 'Changed', ...fields });
  expect([reply.status, reply.body.issues[0].path, (await channel.read()).name]).toEqual([400, path, 'openai']);
});
