import { once } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { callsInFlight } from '@/lib/metrics/registry';
import { namedEvent } from '@/lib/sandbox/models/conversation';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { sendJson } from '@/lib/sandbox/server';
import { startGateway } from '../../support/gateway';
import { beginStream, chatChunk, eventualLogOf, HELLO, logOf, newModel, scripted, sse } from '../../support/models';

const gateway = await startGateway();
const healthy = await gateway.vendor(openAiSandbox());
const customer = await gateway.customer();
const THREE_CHUNKS = sse(chatChunk('one'), chatChunk(' two'), chatChunk(' three'));
const OVERLOADED = { type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } };

async function modelOn(handle, fields = {}, ...others) {
  const vendor = await gateway.vendor(scripted(handle));
  return { vendor, ...(await newModel(gateway, [{ vendor, priority: 1, ...fields }, ...others])) };
}

const stream = (model, path = '/v1/chat/completions') => customer.post(path, { model, messages: HELLO, stream: true });

function open(door, { key }, body, signal) {
  const request = { method: 'POST', headers: { authorization: `Bearer ${key}` }, body: JSON.stringify(body), signal };
  return fetch(`${gateway.url}${door}/chat/completions`, request);
}

describe.each(['/v1', '/api/v1'])('a client of %s', (door) => {
  test('that leaves after 3 of 10 chunks cancels the vendor and pays an estimate', async () => {
    let hungUp: Promise<unknown> | undefined;
    const { model } = await modelOn((response) => {
      hungUp = once(response, 'close');
      beginStream(response).write(THREE_CHUNKS);
    });
    const leaver = await gateway.customer({ quota: 100_000 });
    const reader = (await open(door, leaver, { model, messages: HELLO, stream: true })).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe(THREE_CHUNKS);
    await reader.cancel();

    await hungUp;
    expect(await eventualLogOf(leaver)).toMatchObject({
      outcome: 'partial',
      errorCode: 'client_left',
      usage: { input: 3, output: 3 },
      receipt: { usageSource: 'estimated' },
    });
    expect(await leaver.balance()).toEqual({ quota: 99_982, usedQuota: 18, heldQuota: 0 });
  });

  test.each([
    [200, { outcome: 'success', quota: 150, receipt: { usageSource: 'reported' } }],
    [500, { outcome: 'failed', quota: 0, attempts: [{ status: 500 }] }],
  ])('that leaves a plain call gets no other attempt, and pays for what a %i used', async (status, row) => {
    const leaving = new AbortController();
    const usage = { prompt_tokens: 100, completion_tokens: 10 };
    const { model } = await modelOn(
      async (response) => {
        leaving.abort();
        // A round trip after the hang-up, so that the gateway has seen it.
        await customer.get('/v1/models');
        sendJson(response, status, { choices: [{}], usage });
      },
      {},
      { vendor: healthy },
    );
    const leaver = await gateway.customer();
    await expect(open(door, leaver, { model, messages: HELLO }, leaving.signal)).rejects.toThrow();
    expect(await eventualLogOf(leaver)).toMatchObject(row);
  });

  test('that reads slowly holds the vendor back', async () => {
    const chunk = sse(chatChunk('x'.repeat(100_000)));
    const total = 1000;
    let sent = 0;
    const { model } = await modelOn(async (response) => {
      for (beginStream(response); sent < total && !response.destroyed; sent++) {
        await new Promise((written) => response.write(chunk, written));
      }
      response.end();
    });
    const { body } = await open(door, customer, { model, messages: HELLO, stream: true });
    const counts = [];
    const stalled = () => counts.push(sent) > 1 && counts.at(-2) === sent;
    await vi.waitUntil(stalled, { interval: 300, timeout: 30_000 });
    expect(sent).toBeLessThan(total / 2);
    await body.cancel();
    await vi.waitUntil(() => callsInFlight().count === 0, { timeout: 30_000 });
  });
});

test('a client that leaves before the first event pays for its prompt', async () => {
  const leaving = new AbortController();
  const { model } = await modelOn(() => leaving.abort(), {}, { vendor: healthy });
  const leaver = await gateway.customer();
  await expect(open('/v1', leaver, { model, messages: HELLO, stream: true }, leaving.signal)).rejects.toThrow();
  expect(await eventualLogOf(leaver)).toMatchObject({ outcome: 'partial', quota: 3, attempts: [{}] });
});

test.each([
  ['an overload error', namedEvent(OVERLOADED)],
  ['keep-alives and then an error', `: waiting\n\n${sse({ error: { message: 'No capacity', code: 503 } })}`],
  ['nothing', ''],
  ['only its closing event', sse('[DONE]')],
  ['a web page', '<html>Welcome</html>'],
])('a 200 that streams %s fails over, and that attempt is free', async (_name, body) => {
  const { model } = await modelOn((response) => beginStream(response).end(body), {}, { vendor: healthy });
  const reply = await stream(model);
  expect(reply.text).toMatch(/^data: \{"id":"chatcmpl.*sandbox.*\[DONE\]\n\n$/s);
  expect(await logOf(reply)).toMatchObject({ quota: 62, attempts: [{ verdict: 'retryable' }, {}] });
});

test('an opening error with nowhere to fail over reaches the client under its true status', async () => {
  const { model } = await modelOn((response) => beginStream(response).end(namedEvent(OVERLOADED)), {
    type: 'anthropic',
  });
  const reply = await stream(model, '/v1/messages');
  expect(reply).toMatchObject({ status: 529, body: OVERLOADED });
  expect(await logOf(reply)).toMatchObject({ outcome: 'failed', quota: 0 });
});

test('a stream that the vendor breaks is not tried again, ends in an error, and is charged so far', async () => {
  const cut = (response) => beginStream(response).write(`${THREE_CHUNKS}data: {"cho`, () => response.destroy());
  const { model } = await modelOn(cut, {}, { vendor: healthy });
  const reply = await stream(model);
  expect(reply.text.replace(THREE_CHUNKS, '')).toMatch(/^data: \{"error":.*"vendor_error"\}\}\n\n$/);
  expect(await logOf(reply)).toMatchObject({ outcome: 'partial', quota: 18, attempts: [{ verdict: 'retryable' }] });
});

test.each([
  ['keeps the reported input and estimates the output', 'one two three', { outcome: 'partial', quota: 515 }],
  ['is free if the model had said nothing', '', { outcome: 'failed', quota: 0 }],
])('an error in mid-stream %s', async (_name, text, row) => {
  const start = { type: 'message_start', message: { usage: { input_tokens: 500, output_tokens: 1 } } };
  const body = [start, { type: 'content_block_delta', delta: { text } }, OVERLOADED].map(namedEvent).join('');
  const { model } = await modelOn((response) => beginStream(response).end(body), { type: 'anthropic' });
  const reply = await stream(model, '/v1/messages');
  expect(reply.text).toBe(body);
  expect(await logOf(reply)).toMatchObject(row);
});

test('an error event does not quote the vendor key', async () => {
  const body = THREE_CHUNKS + sse({ error: { message: 'Key sk-vendor-secret is busy' } });
  const { model } = await modelOn((response) => beginStream(response).end(body), { keys: ['sk-vendor-secret'] });
  const reply = await stream(model);
  expect(reply.text).toContain('Key [vendor key] is busy');
  expect(JSON.stringify(await logOf(reply))).not.toContain('sk-vendor-secret');
});

test('the charge is committed before the closing event, even if the vendor never hangs up', async () => {
  const usage = { choices: [], usage: { prompt_tokens: 7, completion_tokens: 1 } };
  const { model } = await modelOn((response) =>
    beginStream(response).write(sse(chatChunk('Hi', 'stop'), usage, '[DONE]')),
  );
  const response = await open('/v1', customer, { model, messages: HELLO, stream: true });
  let closings = 0;
  for await (const bytes of response.body) {
    if (!Buffer.from(bytes).includes('[DONE]')) continue;
    closings++;
    expect(await logOf(response)).toMatchObject({ outcome: 'success', quota: 12 });
  }
  expect(closings).toBe(1);
});
