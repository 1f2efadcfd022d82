import { describe, expect, test } from 'vitest';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { sendJson } from '@/lib/sandbox/server';
import { signedCallId } from '@/lib/vendors/convert/chat/call-id';
import { startGateway } from '../../support/gateway';
import { HELLO, lastBody, logOf, newModel, scripted } from '../../support/models';

const gateway = await startGateway();
const vendor = await gateway.vendor(openAiSandbox());
const { model } = await newModel(gateway, [{ vendor, mapTo: 'gpt-4o' }]);

describe.each(['/v1', '/api/v1'])('through %s', (door) => {
  test('the same usage, streamed and plain, on a mapped model is charged the same', async () => {
    const customer = await gateway.customer({ quota: 100_000 });
    const plain = await customer.post(`${door}/chat/completions`, { model, messages: HELLO });
    const streamed = await customer.post(`${door}/chat/completions`, { model, messages: HELLO, stream: true });

    expect(plain.body).toMatchObject({ model: 'gpt-4o', usage: { prompt_tokens: 2, completion_tokens: 12 } });
    for (const reply of [plain, streamed]) {
      expect(await logOf(reply)).toMatchObject({ model, quota: 62, receipt: { usageSource: 'reported' } });
    }
    expect(await customer.balance()).toEqual({ quota: 99_876, usedQuota: 124, heldQuota: 0 });
  });

  test('only a client that asked for the usage chunk sees it', async () => {
    const customer = await gateway.customer();
    const ask = (stream_options) =>
      customer.post(`${door}/chat/completions`, { model, messages: HELLO, stream: true, stream_options });
    expect((await ask({ include_usage: true })).text).toContain('"prompt_tokens":2');
    for (const options of [undefined, null, { include_usage: false }]) {
      const reply = await ask(options);
      expect(reply.text).not.toContain('usage');
      expect(reply.text).toMatch(/data: \[DONE\]\n\n$/);
      expect((await logOf(reply)).receipt.usageSource).toBe('reported');
    }
  });
});

test('unknown fields and 64-bit numbers pass through byte for byte', async () => {
  const answer = '{"choices":[{"message":{"content":"Hi"}}], "serial":9223372036854775807}';
  const echo = await gateway.vendor(scripted((response) => response.end(answer)));
  const { model } = await newModel(gateway, [{ vendor: echo, mapTo: 'other' }]);
  const rest = `"messages":${JSON.stringify(HELLO)},  "seed":9223372036854775807, "x":{"y":1.10}}`;
  const reply = await (await gateway.customer()).post('/v1/chat/completions', `{"model":"${model}",${rest}`);

  expect(echo.requests[0].body.toString()).toBe(`{"model":"other",${rest}`);
  expect(reply.text).toBe(answer);
  const { usage, receipt } = await logOf(reply);
  expect(receipt.usageSource).toBe('estimated');
  expect(usage).toEqual({ input: 3, output: 1 });
});

test('a tool call that another vendor signed reaches an OpenAI channel under its plain id', async () => {
  const echo = await gateway.vendor(scripted((response) => response.end('{"choices":[{"message":{"content":"Hi"}}]}')));
  const { model } = await newModel(gateway, [{ vendor: echo }]);
  const turns = (id) => [
    ...HELLO,
    { role: 'assistant', tool_calls: [{ id, type: 'function', function: { name: 'now', arguments: '{}' } }] },
    { role: 'tool', tool_call_id: id, content: 'noon' },
  ];
  const messages = turns(signedCallId('call_1', { gemini: 'c2lnbmF0dXJl' }));
  await (await gateway.customer()).post('/v1/chat/completions', { model, messages });

  expect(lastBody(echo).messages).toEqual(turns('call_1'));
});

test('the hold is the input and the output limit of every choice, and a cost above it is charged in full', async () => {
  const usage = { prompt_tokens: 900, completion_tokens: 20 };
  const costly = await gateway.vendor(scripted((response) => sendJson(response, 200, { choices: [{}], usage })));
  const { model } = await newModel(gateway, [{ vendor: costly }]);
  const customer = await gateway.customer({ quota: 200 });
  const ask = (fields) => customer.post('/v1/chat/completions', { model, messages: HELLO, ...fields });

  expect((await ask({})).body.error.message).toMatch(/20,?483.*200/);
  expect((await ask({ max_tokens: 1, max_completion_tokens: 20, n: 2 })).status).toBe(403);
  expect((await ask({ max_tokens: 20 })).status).toBe(200);
  expect(await customer.balance()).toEqual({ quota: -800, usedQuota: 1000, heldQuota: 0 });
  expect(costly.requests).toHaveLength(1);
});

test("usage survives a second gateway, whose refusal for quota is not shown as the client's own", async () => {
  const reseller = await gateway.customer({ quota: 1000 });
  const outer = await newModel(gateway, [{ baseUrl: `${gateway.url}/v1`, keys: [reseller.key], mapTo: model }]);
  const customer = await gateway.customer();
  const ask = (max_tokens) =>
    customer.post('/v1/chat/completions', { model: outer.model, messages: HELLO, stream: true, max_tokens });

  expect(await ask(4000)).toMatchObject({
    status: 502,
    body: { error: { message: expect.stringContaining('at the vendor') } },
  });
  expect(await logOf(await ask(100))).toMatchObject({ quota: 62, receipt: { usageSource: 'reported' } });
  expect((await reseller.balance()).usedQuota).toBe(62);
});
