import { once } from 'node:events';
import { request } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { completeSettings, settings } from '@/lib/settings';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';
import { HELLO, logOf } from '../../support/models';
import { idOf, PROMPT, pollNow, storedTask, TEXT2VIDEO, V3_SUBMIT } from '../../support/video';
import { nested, UNSTORABLE } from './generators';
import { NO_POLLS, openShop } from './shop';

const MB = 1024 * 1024;
const CHAT = '/v1/chat/completions';
const gateway = await startGateway({ ...NO_POLLS, MAX_BODY_MB: '1' });
const shop = await openShop(gateway);
const model = shop.models.openai;
const chat = JSON.stringify({ model, messages: HELLO });
const chatWith = (fields) => `${chat.slice(0, -1)},${fields}}`;
const post = (path, raw, headers) => shop.send('POST', path, undefined, { raw, headers });
const lastSent = () => shop.vendorCalls.at(-1).request;

/** Sends the start of a body and never the rest. */
async function unfinishedUpload(path, start, headers) {
  const upload = request(gateway.url + path, {
    method: 'POST',
    headers: { authorization: `Bearer ${shop.user.key}`, ...headers },
  });
  upload.on('error', () => {}).write(start);
  const [response] = await once(upload, 'response');
  await textOf(response);
  upload.destroy();
  return response.statusCode;
}

describe.each(['', '/api'])('at "%s"', (door) => {
  test('a BOM and gzip are taken off before the vendor gets the body', async () => {
    for (const [raw, headers] of [[`\ufeff${chat}`], [gzipSync(chat), { 'content-encoding': 'gzip' }]]) {
      expect((await post(door + CHAT, raw, headers)).status).toBe(200);
      expect(lastSent().body.toString()).toBe(chat);
    }
  });

  test.each([
    ['a gzip bomb', 413, gzipSync(Buffer.alloc(20 * MB)), { 'content-encoding': 'gzip' }],
    ['cut gzip', 400, gzipSync(chat).subarray(0, 30), { 'content-encoding': 'gzip' }],
    ['an unknown encoding', 415, chat, { 'content-encoding': 'constructor' }],
    ['UTF-16', 400, Buffer.from(chat, 'utf16le')],
    ['over-deep JSON', 400, chatWith(`"metadata":${nested(100_000)}`)],
  ])('%s is refused with %i', async (_name, status, raw, headers) => {
    for (const path of [CHAT, TEXT2VIDEO, '/v1/quote'])
      expect((await post(door + path, raw, headers)).status).toBe(status);
  });

  test.each(['/v1/images/edits', '/v1/audio/transcriptions', '/v1/videos'])(
    '%s refuses a broken form',
    async (path) => {
      const part = '--b\r\nContent-Disposition: form-data; name="prompt"\r\n\r\nA kite';
      for (const [parameters, raw] of [
        ['', part],
        ['; boundary=b', part],
        ['; boundary=b', chat],
        ['; boundary=b', ''],
      ]) {
        expect((await post(door + path, raw, { 'content-type': `multipart/form-data${parameters}` })).status).toBe(400);
      }
    },
  );

  test('an oversize body and a bad key are refused before the upload ends', async () => {
    expect(await unfinishedUpload(door + CHAT, '{', { 'content-length': 1000 * MB })).toBe(413);
    expect(await unfinishedUpload(door + CHAT, Buffer.alloc(MB + 1))).toBe(413);
    expect(await unfinishedUpload(door + CHAT, '{', { authorization: 'Bearer sk-wrong' })).toBe(401);
  });
});

test('an upload that stalls gets a 408, and holds nothing', async ({ onTestFinished }) => {
  const { bodyTimeoutMs } = settings();
  onTestFinished(() => completeSettings({ bodyTimeoutMs }));
  const before = await shop.user.balance();
  completeSettings({ bodyTimeoutMs: 100 });
  for (const door of ['', '/api']) expect(await unfinishedUpload(door + CHAT, '{')).toBe(408);
  expect(await unfinishedUpload('/api/admin/users', '{', { authorization: `Bearer ${ADMIN_TOKEN}` })).toBe(408);
  completeSettings({ bodyTimeoutMs });
  expect(await shop.user.balance()).toEqual(before);
});

describe('what is priced is what the vendor is sent', () => {
  const gemini = `/v1beta/models/${shop.models.gemini}`;
  const batch = `{"requests":[{"model":"models/dear","model":"models/${shop.models.gemini}","content":{}}]}`;

  test.each([
    [CHAT, chatWith('"model":"dear"')],
    [CHAT, chatWith('"m\\u006fdel":"dear"')],
    [CHAT, chatWith('"max_tokens":1,"MAX_TOKENS":9000')],
    [CHAT, chatWith('"N":100')],
    [CHAT, chatWith('"max_tokens":1,"max_token\u017f":9000')],
    ['/v1/responses', `{"model":"${model}","input":"Hi","Previous_Response_Id":"resp_other"}`],
    ['/v1/responses', `{"model":"${model}","input":[{"role":"user","content":"Hi","id":"msg_other","id":"own"}]}`],
    [`${gemini}:generateContent`, '{"contents":[],"generationConfig":{"candidateCount":8,"candidateCount":1}}'],
    [`${gemini}:batchEmbedContents`, batch],
    [TEXT2VIDEO, '{"prompt":"A kite","duration":10,"duration":5}'],
    [V3_SUBMIT, '{"model":"kling-v3","input":{"prompt":"A kite"},"parameters":{"mode":"pro","mode":"std"}}'],
    ['/v1/videos', '{"prompt":"A kite","Seconds":12}'],
  ])('%s refuses %s', async (path, raw) => {
    expect([(await post(path, raw)).status, shop.vendorCalls]).toEqual([400, []]);
  });

  test('a field under __proto__ is neither priced nor sent as the field', async () => {
    const reply = await post(TEXT2VIDEO, '{"prompt":"A kite","__proto__":{"duration":10,"mode":"pro"}}');
    expect(JSON.parse(lastSent().body)).toMatchObject({ duration: '5', mode: 'std' });
    expect((await logOf(reply)).usage).toMatchObject({ seconds: 5, mode: 'std' });
  });
});

test.each([
  [TEXT2VIDEO, 'multi_prompt', '10000 values'],
  [CHAT, 'messages', '100000 values'],
  [`/v1beta/models/${shop.models.gemini}:batchEmbedContents`, 'requests', '10000 items'],
])('a huge list is refused without judging each item (%#)', async (path, field, limit) => {
  const { status, text } = await shop.send('POST', path, {
    model: shop.models.gemini,
    [field]: Array(200_000).fill(0),
  });
  expect([status, text]).toEqual([400, expect.stringContaining(limit)]);
});

describe('an id stays one segment of the vendor’s path', () => {
  const ID = '../../x?y=1#%2e';

  test.each([
    [
      'gemini',
      (name) => [`/v1beta/models/${encodeURIComponent(name)}:countTokens`, {}],
      '/v1beta/models/ID:countTokens',
    ],
    ['azure', (name) => ['/v1/embeddings', { model: name, input: 'Hi' }], '/openai/deployments/ID/embeddings'],
  ])('as a model of %s', async (type, call, expected) => {
    const name = ID + type;
    await gateway.addChannel({ type, baseUrl: shop.ownUrl, models: [name], config: { apiVersion: '1' } });
    await gateway.admin('PATCH', '/model-prices', { [name]: 0.01 });
    await shop.send('POST', ...call(name));
    expect(lastSent().url.pathname).toBe(expected.replace('ID', encodeURIComponent(name)));
  });

  test.each([
    ['/v1/videos', ['/content', '']],
    ['/v1/responses', ['']],
  ])('under %s, even when the vendor gave it', async (base, tails) => {
    const made = { id: ID, status: 'completed', output: [{ type: 'message', content: [{ text: 'Hi' }] }] };
    shop.answerWith((response) => response.end(JSON.stringify(made)));
    idOf(await shop.send('POST', base, base === '/v1/videos' ? { prompt: PROMPT } : { model, input: 'Hi' }));
    if (base === '/v1/videos') await pollNow(gateway, await storedTask(ID));
    for (const tail of tails) {
      const path = `${base}/${encodeURIComponent(ID)}${tail}`;
      await shop.send(tail ? 'GET' : 'DELETE', path);
      expect(lastSent().url.pathname + lastSent().url.search).toBe(path);
    }
    shop.answerWith(undefined);
  });
});

describe('text stays text', () => {
  test.each([TEXT2VIDEO, '/v1/videos'])(
    'a prompt of %s that PostgreSQL cannot hold reaches the vendor whole',
    async (path) => {
      const id = idOf(await shop.send('POST', path, { prompt: UNSTORABLE }));
      expect(JSON.parse(lastSent().body).prompt).toBe(UNSTORABLE);
      expect((await storedTask(id)).prompt).toBe('a\ufffdb\ufffdc');
    },
  );

  test('a prompt is no formula in the task export', async () => {
    idOf(await shop.send('POST', TEXT2VIDEO, { prompt: '=1+1,"\r\n@x' }));
    const { text } = await gateway.request('GET', '/api/admin/tasks/export', { token: ADMIN_TOKEN });
    expect(text).toContain(`,"'=1+1,""\r\n@x"`);
  });

  test('a line break in a name starts no header and is logged as it came', async () => {
    const name = 'a\r\nx-injected: 1';
    const reply = await shop.send('GET', `/v1/models/${encodeURIComponent(name)}`);
    expect([reply.status, reply.headers.get('x-injected')]).toEqual([404, null]);
    expect((await logOf(reply)).error).toContain(name);
  });
});
