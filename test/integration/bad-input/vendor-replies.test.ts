import { Readable } from 'node:stream';
import { afterEach, describe, expect, test } from 'vitest';
import { stringifyJson } from '@/lib/http/json';
import { ENDPOINTS } from '@/lib/relay/routes';
import { completeSettings, settings } from '@/lib/settings';
import { startGateway } from '../../support/gateway';
import { beginStream, chatChunk, HELLO, logOf, sse } from '../../support/models';
import { GENERAL, idOf, pollNow, storedTask, TEXT2VIDEO, V3_SUBMIT } from '../../support/video';
import { FUZZING, forAll, nested } from './generators';
import { NO_POLLS, openShop } from './shop';
import { spoiltReplies } from './spoilt-replies';

const gateway = await startGateway(NO_POLLS);
const shop = await openShop(gateway);
afterEach(() => shop.answerWith(undefined));

const CHAT = '/v1/chat/completions';
const TASKS = [TEXT2VIDEO, V3_SUBMIT, '/v1/videos', `${GENERAL}/advanced-custom-elements`, `${GENERAL}/custom-voices`];

/** The valid request of an endpoint, as a function that sends it. */
function sender(path, { search = '', ...fields } = {}) {
  const valid = shop.validRequest(ENDPOINTS.find((each) => each.method === 'POST' && each.path === path));
  return () => shop.send('POST', valid.path + search, { ...valid.body, ...fields }, { isForm: valid.isForm });
}

const answering = ({ status = 200, type = 'application/json', body }) =>
  shop.answerWith((response) => response.writeHead(status, { 'content-type': type }).end(body));

// The other kinds of Kling task are submitted by the same code as these.
const posts = ENDPOINTS.filter(({ method, path }) => method === 'POST' && !/quote|kling|count_tokens/.test(path));
const converted = [
  [CHAT, 'anthropic'],
  [CHAT, 'gemini'],
  ['/v1/messages', 'anthropic'],
].map(([path, type]) => [path, { model: shop.models[type] }]);
const streamable = [...converted, ...[CHAT, '/v1/messages', '/v1/responses'].map((path) => [path, {}])];
const calls = [
  ...[...posts.map(({ path }) => path), TEXT2VIDEO, `${GENERAL}/custom-elements`].map((path) => [path, {}]),
  ...converted,
  ...streamable.map(([path, fields]) => [path, { ...fields, stream: true }]),
  ['/v1beta/models/{model}:streamGenerateContent', { search: '?alt=sse' }],
];

test.each(calls.map((call, index) => [index, ...call]))(
  '%i: %s survives a malformed reply',
  FUZZING,
  async (index, path, fields) => {
    const send = sender(path, fields);
    expect((await send()).status).toBe(200);
    await forAll(`${index}`, spoiltReplies(shop.lastVendorText()), async (reply) => {
      answering(reply);
      await send();
      expect((await shop.user.balance()).heldQuota).toBe(0);
    });
  },
);

async function submitted(path) {
  shop.answerWith(undefined);
  return storedTask(idOf(await sender(path)()));
}

test.each(TASKS)('a task of %s survives a malformed poll', FUZZING, async (path) => {
  await pollNow(gateway, await submitted(path));
  await forAll(path, spoiltReplies(shop.lastVendorText()), async (reply) => {
    const task = await submitted(path);
    answering(reply);
    await pollNow(gateway, task);
    await gateway.admin('GET', `/tasks/${task.id}`);
    const view = path === V3_SUBMIT ? '/v1/tasks/status?task_id=' : `${path}/`;
    expect((await shop.send('GET', view + task.vendorTaskId)).status).toBe(200);
  });
});

test.each([
  ['a cost that no balance could hold', { final_unit_deduction: '999999999999', task_status: 'failed' }, 'failed'],
  ['a 64-bit number in its result', { task_result: { elements: [{ element_id: 1, of: [2n ** 62n] }] } }, 'succeeded'],
])('a task still ends when its poll has %s', async (_name, fields, status) => {
  const task = await submitted(TASKS[3]);
  answering({
    body: stringifyJson({ code: 0, data: { task_id: task.vendorTaskId, task_status: 'succeed', ...fields } }),
  });
  expect(await pollNow(gateway, task)).toMatchObject({ status });
});

test.each([false, true])('a reply that is too deep to convert is the vendor’s fault (stream: %s)', async (stream) => {
  const parts = `[{"functionCall":{"name":"weather","args":${nested(20_000)}}}]`;
  const body = `{"candidates":[{"content":{"parts":${parts}},"finishReason":"STOP"}]}`;
  answering(stream ? { type: 'text/event-stream', body: sse(body) } : { body });
  expect((await sender(CHAT, { model: shop.models.gemini, stream })()).status).toBe(502);
});

test('a status that HTTP does not have is relayed as a 502', async () => {
  answering({ status: 999, body: '{"error":{"message":"Denied"}}' });
  const body = { model: shop.models.openai, messages: HELLO };
  for (const door of ['', '/api']) expect((await shop.send('POST', door + CHAT, body)).status).toBe(502);
});

describe('a reply with no end', () => {
  const FILLER = Buffer.alloc(1024 * 1024, 'x');
  /** Twice the largest limit, so that a gateway with none fails the test and not the machine. */
  const GIVE_UP_AT_MB = 256;

  function flooding(begin) {
    const flood = { sentMb: 0 };
    function* filler() {
      for (; flood.sentMb < GIVE_UP_AT_MB; flood.sentMb++) yield FILLER;
    }
    shop.answerWith((response) => {
      begin(response);
      Readable.from(filler(), { objectMode: false }).pipe(response);
    });
    return flood;
  }

  test.each([
    ['a plain reply', CHAT, {}, (response) => response.writeHead(200)],
    ['an error', CHAT, {}, (response) => response.writeHead(400)],
    ['a first event', CHAT, { stream: true }, beginStream],
    ['the answer to a submission', '/v1/videos', {}, (response) => response.writeHead(200)],
  ])('is cut off and free, as %s', async (_name, path, fields, begin) => {
    const flood = flooding(begin);
    expect((await sender(path, fields)()).status).toBe(502);
    expect(flood.sentMb).toBeLessThan(GIVE_UP_AT_MB);
  });

  test('ends a stream with an error, and only what came before is charged', async () => {
    flooding((response) => beginStream(response).write(sse(chatChunk('Hello'))));
    const reply = await sender(CHAT, { stream: true })();
    expect(reply.text.slice(0, 1000)).toMatch(/Hello.*vendor_error/s);
    expect(await logOf(reply)).toMatchObject({ outcome: 'partial', usage: { output: 1 } });
  });

  test('fails a poll, and not its task', async () => {
    const task = await submitted(TEXT2VIDEO);
    const flood = flooding((response) => response.writeHead(200));
    expect(await pollNow(gateway, task)).toEqual({ status: 'queued', problem: expect.any(String) });
    expect(flood.sentMb).toBeLessThan(GIVE_UP_AT_MB);
  });

  test('times out when it trickles', async ({ onTestFinished }) => {
    const { vendorFirstByteMs, vendorIdleMs } = settings();
    onTestFinished(() => completeSettings({ vendorFirstByteMs, vendorIdleMs }));
    completeSettings({ vendorFirstByteMs: 100, vendorIdleMs: 100 });
    shop.answerWith((response) => {
      const drip = setInterval(() => response.write(' '), 20);
      response.on('close', () => clearInterval(drip));
    });
    expect((await sender(CHAT)()).status).toBe(504);
  });
});
