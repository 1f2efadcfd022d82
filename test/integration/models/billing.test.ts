import { expect, test } from 'vitest';
import { toneWav } from '@/lib/sandbox/openai/media';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { sendJson } from '@/lib/sandbox/server';
import { startGateway } from '../../support/gateway';
import { HELLO, lastBody, logOf, newModel, scripted } from '../../support/models';

const gateway = await startGateway();
const vendor = await gateway.vendor(openAiSandbox());
const customer = await gateway.customer();

const priced = async (modelType, pricingConfig, channel = {}) =>
  (await newModel(gateway, [{ vendor, ...channel }], { modelType, pricingConfig })).model;
const answering = (body) => gateway.vendor(scripted((response) => sendJson(response, 200, body)));
const tier = (prices) => ({ tiers: [{ min_tokens: 0, max_tokens: 0, ...prices }] });
const charged = async (path, body) => logOf(await customer.post(path, body));

function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields))
    form.append(name, Buffer.isBuffer(value) ? new Blob([value]) : value);
  return form;
}

test('Anthropic usage with a cache write costs 0.054399 USD', async () => {
  const usage = { input_tokens: 3, cache_creation_input_tokens: 12_304, output_tokens: 550 };
  const prices = tier({ input_price: 3, cache_write_price: 3.75, output_price: 15 });
  const model = await priced('Chat', prices, { type: 'anthropic', vendor: await answering({ content: [], usage }) });
  const { receipt } = await charged('/v1/messages', { model, messages: HELLO, max_tokens: 600 });
  expect(receipt).toMatchObject({ amount: '0.054399', quota: 27_200 });
});

test("an advisor's tokens are charged at its own model's price", async () => {
  const advisor = await priced('Chat', tier({ input_price: 20, output_price: 100 }));
  const own = { input_tokens: 100, output_tokens: 10 };
  const usage = {
    ...own,
    iterations: [
      { type: 'message', ...own },
      { type: 'advisor_message', model: advisor, ...own },
    ],
  };
  const channel = { type: 'anthropic', vendor: await answering({ content: [], usage }) };
  const model = await priced('Chat', tier({ input_price: 2, output_price: 10 }), channel);
  expect((await charged('/v1/messages', { model, messages: HELLO })).quota).toBe(150 + 1500);
});

test("a Messages client sees an OpenAI channel's cached tokens apart from its input", async () => {
  const usage = { prompt_tokens: 1000, completion_tokens: 1, prompt_tokens_details: { cached_tokens: 800 } };
  const choices = [{ index: 0, message: { content: 'Hi' }, finish_reason: 'stop' }];
  const prices = tier({ input_price: 2, cached_input_price: 1, output_price: 10 });
  const model = await priced('Chat', prices, { vendor: await answering({ choices, usage }) });
  const reply = await customer.post('/v1/messages', { model, messages: HELLO, max_tokens: 10 });
  expect(reply.body.usage).toMatchObject({ input_tokens: 200, cache_read_input_tokens: 800 });
  expect((await logOf(reply)).quota).toBe(200 + 400 + 5);
});

test("Gemini's thoughts are output", async () => {
  const usageMetadata = { promptTokenCount: 10, candidatesTokenCount: 20, thoughtsTokenCount: 500 };
  const channel = { type: 'gemini', vendor: await answering({ candidates: [{}], usageMetadata }) };
  const model = await priced('Chat', tier({ input_price: 2, output_price: 10 }), channel);
  const row = await charged(`/v1beta/models/${model}:generateContent`, { contents: [] });
  expect(row).toMatchObject({ usage: { input: 10, output: 520 }, quota: 2610 });
});

test('a hosted search is charged by the call', async () => {
  const prices = { ...tier({ input_price: 0, output_price: 0 }), tool_call_prices: { web_search: 0.01 } };
  const body = { model: await priced('Chat', prices), input: 'News?', tools: [{ type: 'web_search' }] };
  for (const stream of [false, true]) expect((await charged('/v1/responses', { ...body, stream })).quota).toBe(5000);
});

test('omni_multimodal prices each modality', async () => {
  const model = await priced('ChatFullmodal', { text_input_price: 2, audio_input_price: 20, text_output_price: 4 });
  const content = [
    { type: 'text', text: 'Hello' },
    { type: 'input_audio', input_audio: { data: 'AAAA', format: 'wav' } },
  ];
  const row = await charged('/v1/chat/completions', { model, messages: [{ role: 'user', content }] });
  expect(row).toMatchObject({ usage: { input: 52, audioInput: 50, output: 12 }, quota: 2 + 500 + 24 });
});

test('token_flat prices embeddings and reranking', async () => {
  const embedding = { model: await priced('Embedding', { input_price: 4 }), input: ['12345678', '1234'] };
  expect((await charged('/v1/embeddings', embedding)).quota).toBe(6);
  const ranking = { model: await priced('Rerank', { input_price: 4 }), query: 'cat', documents: ['dog', 'a cat'] };
  expect((await charged('/v1/rerank', ranking)).quota).toBe(8);
});

test('per_image prices the images that came back', async () => {
  const model = await priced('ImageGeneration', { price_per_image: 0.04 }, { mapTo: 'dall-e-2' });
  for (const stream of [false, true]) {
    expect((await charged('/v1/images/generations', { model, prompt: 'A cat', n: 3, stream })).quota).toBe(60_000);
  }
  const edit = formOf({ model, prompt: 'A hat', n: '2', 'image[]': Buffer.from('picture') });
  expect((await charged('/v1/images/edits', edit)).quota).toBe(40_000);
  expect(vendor.requests.at(-1).body.toString()).toContain('\r\n\r\ndall-e-2\r\n');

  const fewer = await priced(
    'ImageGeneration',
    { price_per_image: 0.04 },
    { vendor: await answering({ data: [{ url: 'x' }] }) },
  );
  expect((await charged('/v1/images/generations', { model: fewer, prompt: 'A cat', n: 3 })).quota).toBe(20_000);
});

test('per_character counts code points', async () => {
  const body = { model: await priced('TTS', { price_per_unit: 2 }), input: '你好😀ab', voice: 'alloy' };
  for (const stream_format of ['audio', 'sse']) {
    const row = await charged('/v1/audio/speech', { ...body, stream_format });
    expect(row).toMatchObject({ outcome: 'success', usage: { characters: 5 }, quota: 500 });
  }
});

test.each([
  [{}, 3, 'reported'],
  [{ stream: 'true' }, 3, 'reported'],
  [{ response_format: 'text' }, 2.5, 'estimated'],
])('per_duration with %o takes %d seconds, %s', async (fields, seconds, usageSource) => {
  const model = await priced('ASR', { price_per_unit: 0.002 });
  const row = await charged('/v1/audio/transcriptions', formOf({ model, file: toneWav(2.5), ...fields }));
  expect(row).toMatchObject({ usage: { seconds }, quota: seconds * 1000, receipt: { usageSource } });
});

test('a count that is out of range, in any spelling, is refused by name before anything is held or sent', async () => {
  const model = await priced('Chat', tier({ input_price: 2, output_price: 10 }));
  const chat = { model, messages: HELLO };
  const before = [await customer.balance(), vendor.requests.length];
  for (const value of [-1, 1.5, 1e19, '-1', '1.5', '1e19', '10000000000000000000']) {
    for (const [path, field, body] of [
      ['/v1/chat/completions', 'n', { ...chat, n: value }],
      ['/v1/chat/completions', 'max_tokens', { ...chat, max_tokens: value }],
      ['/v1/chat/completions', 'max_completion_tokens', { ...chat, max_completion_tokens: value }],
      ['/v1/messages', 'max_tokens', { ...chat, max_tokens: value }],
      ['/v1/responses', 'max_output_tokens', { model, input: 'Hi', max_output_tokens: value }],
      [
        `/v1beta/models/${model}:generateContent`,
        'max_output_tokens',
        { contents: [], generation_config: { max_output_tokens: value } },
      ],
      ['/v1/images/generations', 'n', { model, prompt: 'A cat', n: value }],
      ['/v1/images/edits', 'n', formOf({ model, prompt: 'A cat', n: String(value) })],
      ['/v1/images/edits', 'n', formOf({ model, prompt: 'A cat', 'n[]': String(value) })],
    ]) {
      const reply = await customer.post(path, body);
      expect([path, reply.status, reply.body.error.message]).toEqual([
        path,
        400,
        expect.stringContaining(`${field}: `),
      ]);
    }
  }
  expect([await customer.balance(), vendor.requests.length]).toEqual(before);
});

test('Azure gets the deployment, the API version and its own key header', async () => {
  const channel = { type: 'azure', mapTo: 'my-deployment', config: { apiVersion: '2024-10-21' } };
  const model = await priced('Chat', tier({ input_price: 2, output_price: 10 }), channel);
  expect((await charged('/v1/chat/completions', { model, messages: HELLO })).quota).toBe(62);
  const { url, headers } = vendor.requests.at(-1);
  expect(url.pathname + url.search).toBe('/openai/deployments/my-deployment/chat/completions?api-version=2024-10-21');
  expect([headers['api-key'], headers.authorization, lastBody(vendor).model]).toEqual([
    'sandbox-key',
    undefined,
    'my-deployment',
  ]);
});
