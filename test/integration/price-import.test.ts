import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { latestBook } from '@/lib/price-book/price-book';
import { seedDemoPrices } from '@/lib/sandbox/demo/prices';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { ADMIN_TOKEN } from '../support/api-client';
import { startGateway } from '../support/gateway';
import { HELLO, logOf } from '../support/models';

const gateway = await startGateway();
await seedDemoPrices();
const vendor = await gateway.vendor(openAiSandbox());

const send = (body, query = '', path = '') =>
  gateway.request('POST', `/api/admin/prices/import${path}?${query}`, { token: ADMIN_TOKEN, body });
const exported = async (format) =>
  (await gateway.request('GET', `/api/admin/prices/export?format=${format}`, { token: ADMIN_TOKEN })).text;
const version = async () => (await latestBook(db())).version;

test('a preview saves nothing, and the import is one audited version that prices the next call', async () => {
  await gateway.addChannel({ type: 'openai', baseUrl: vendor.url, models: ['sheet-chat'] });
  const user = await gateway.customer();
  const chat = () => user.post('/v1/chat/completions', { model: 'sheet-chat', messages: HELLO });
  const file = Buffer.from('\ufeffPrices\r\n\r\nModel;Input;Output\r\nsheet-chat;$2,00;$10,00\r\n', 'utf16le');
  const before = await version();

  const { data: preview } = (await send(file)).body;
  expect(preview).toMatchObject({
    applied: false,
    version: before,
    rows: [{ name: 'sheet-chat', status: 'added', line: 4 }],
  });
  expect((await chat()).body.error.code).toBe('model_not_priced');

  expect((await send(file, `apply=true&baseVersion=${before}`)).body.data).toMatchObject({
    applied: true,
    version: before + 1,
  });
  const reply = await chat();
  const { prompt_tokens, completion_tokens } = reply.body.usage;
  expect((await logOf(reply)).quota).toBe(prompt_tokens + 5 * completion_tokens);
  expect((await gateway.admin('GET', '/audit-logs')).items[0]).toMatchObject({
    action: 'prices.import',
    actorName: 'admin',
  });

  expect((await send(file, 'apply=true')).body.data).toMatchObject({ version: before + 1, counts: { unchanged: 1 } });
});

test('one refused row stops the whole import, unless it is left out on purpose', async () => {
  const file = 'model,price\nall-or-none,0.04\nmistyped,0.0.4\n';
  const before = await version();
  const { status, body } = await send(file, 'apply=true');
  expect(status).toBe(400);
  expect(body.message).toContain('line 3, mistyped: price: "0.0.4" is not a number');
  expect(await version()).toBe(before);

  await send(file, 'apply=true&skipRefused=true');
  const prices = await gateway.admin('GET', '/model-prices');
  expect([prices['all-or-none'], prices.mistyped]).toEqual([0.04, undefined]);
});

test('of two imports on one preview, one is saved and the other gets 409', async () => {
  const query = `apply=true&baseVersion=${await version()}`;
  const replies = await Promise.all([1, 2].map((price) => send(`model,price\nraced,${price}`, query)));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await gateway.admin('GET', '/model-prices')).raced).toBe(replies[0].status === 200 ? 1 : 2);
});

test('the options of a new-api charge here what they charged there, and their secrets are not kept', async () => {
  const data = [
    { key: 'ModelRatio', value: '{"moved-chat": 1.25}' },
    { key: 'CompletionRatio', value: '{"moved-chat": 4}' },
    { key: 'GroupRatio', value: '{"moved": 0.8}' },
    { key: 'SMTPToken', value: 'mail-secret' },
  ];
  expect((await send({ success: true, data }, 'apply=true')).text).not.toContain('mail-secret');
  await gateway.addChannel({ type: 'openai', baseUrl: vendor.url, models: ['moved-chat'], groups: ['moved'] });
  const user = await gateway.customer({ group: 'moved' });
  const reply = await user.post('/v1/chat/completions', { model: 'moved-chat', messages: HELLO });
  const { prompt_tokens, completion_tokens } = reply.body.usage;
  expect((await logOf(reply)).quota).toBe(prompt_tokens + 4 * completion_tokens);

  const bare = await send({ 'moved-chat': 2 });
  expect([bare.status, bare.body.issues[0].path]).toEqual([400, 'map']);
});

test('the catalogue prices what channels serve, through their mapping, and can keep prices that exist', async () => {
  const models = ['house-model', 'gpt-4.1', 'home-made'];
  await gateway.addChannel({ type: 'openai', baseUrl: vendor.url, models, modelMapping: { 'house-model': 'gpt-4o' } });
  await gateway.admin('PATCH', '/model-prices', { 'gpt-4.1': 0.5 });
  const { rows } = (await send(undefined, 'apply=true&skipRefused=true&keepExisting=true', '/catalogue')).body.data;
  expect(models.map((model) => rows.find(({ name }) => name === model).status)).toEqual(['added', 'kept', 'refused']);
  const { rules } = await latestBook(db());
  expect(rules.filter(({ model }) => models.includes(model))).toMatchObject([
    { model: 'house-model', pricingConfig: { tiers: [{ input_price: 2.5, output_price: 10 }] } },
  ]);
});

test('an export changes nothing when it is imported, and rebuilds a price book that was emptied', async () => {
  await gateway.admin('PATCH', '/model-prices', { '=1+1': 0.0375, 模型: 1e-7 });
  const schedule = { effectiveTime: '2100-01-01T00:00:00.000Z', expireTime: '2101-01-01T00:00:00.000Z' };
  const pricingConfig = { price_per_image: 0.0375 };
  await gateway.admin('POST', '/billing-rules', {
    model: 'later',
    modelType: 'ImageGeneration',
    pricingConfig,
    ...schedule,
  });
  const [json, csv] = [await exported('json'), await exported('csv')];
  expect(csv).toContain(`"'=1+1",ModelPrice,USD,,,,,,,0.0375,`);
  for (const file of [json, csv]) {
    const { rows } = (await send(file)).body.data;
    expect(rows.length).toBeGreaterThan(20);
    expect(rows.filter(({ status }) => status !== 'unchanged')).toEqual([]);
  }

  await gateway.admin('POST', '/prices/versions/1/restore', {});
  expect(JSON.parse(await exported('json')).rules).toEqual([]);
  await send(json, 'apply=true');
  expect(JSON.parse(await exported('json'))).toEqual(JSON.parse(json));
  expect(await exported('csv')).toBe(csv);
});

test.each([
  ['an empty file', '', 400, 'empty'],
  ['a workbook', Buffer.from('504b0304140006', 'hex'), 400, 'Save the sheet as CSV'],
  ['a file that is too large', Buffer.alloc(2 * 1024 * 1024 + 1, 'a'), 413, '2'],
  ['JSON that is cut short', '{"ModelPrice": {"a": 1,', 400, 'Line 1'],
  ['a NUL in a name', '{"ModelPrice": {"a\\u0000": 1}}', 400, 'Nothing was saved'],
  ['half a character in a name', '{"GroupRatio": {"\\ud800": 1}}', 400, 'Nothing was saved'],
  ['the name __proto__', 'model,price\n__proto__,1', 400, 'Nothing was saved'],
])('%s is refused with its cause', async (_, file, status, cause) => {
  const before = await version();
  const reply = await send(file, 'apply=true');
  expect([reply.status, reply.body.message]).toEqual([status, expect.stringContaining(cause)]);
  expect(await version()).toBe(before);
});
