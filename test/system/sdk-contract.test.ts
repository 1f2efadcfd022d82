import Anthropic from '@anthropic-ai/sdk';
import { ApiError as GoogleError, GoogleGenAI } from '@google/genai';
import OpenAI, { toFile } from 'openai';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { anthropicSandbox } from '@/lib/sandbox/anthropic/vendor';
import { geminiSandbox } from '@/lib/sandbox/gemini/vendor';
import { namedEvent } from '@/lib/sandbox/models/conversation';
import { toneWav } from '@/lib/sandbox/openai/media';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { serveVendor } from '@/lib/sandbox/server';
import { createDatabase } from '../support/database';
import { beginStream, chatChunk, HELLO, newModel, scripted, sse } from '../support/models';
import { startProduct } from '../support/product';

const product = await startProduct({ DATABASE_URL: await createDatabase(), SECRET_KEY: 'contract-secret-key' });
const [openAi, anthropic, gemini] = await Promise.all(
  [openAiSandbox(), anthropicSandbox(), geminiSandbox()].map((each) => serveVendor(each)),
);
afterAll(() => Promise.all([openAi, anthropic, gemini].map((vendor) => vendor.close())));

const offer = async (channel, rule) => (await newModel(product, [channel], rule)).model;
const gpt = await offer({ vendor: openAi });
const claude = await offer({ vendor: anthropic, type: 'anthropic' });
const flash = await offer({ vendor: gemini, type: 'gemini', mapTo: 'gemini-2.5-flash' });
await product.admin('PATCH', '/model-prices', { media: 0.01, unserved: 0.01 });
await product.addChannel({ type: 'openai', baseUrl: openAi.url, models: ['media', 'unpriced'] });

const customer = await product.customer();
const penniless = await product.customer({ quota: 1 });
const SAID = 'This is the Tollgate sandbox, not a real model. You said: Hello';
const BAD_KEY = `sk-${'x'.repeat(48)}`;
const CITY = { type: 'object', properties: { city: { type: 'string' } } };

const errorOf = (call) =>
  call.then(
    () => expect.unreachable('The call succeeded'),
    (error) => error,
  );

async function drained(stream) {
  const events = [];
  for await (const event of await stream) events.push(event);
  return events;
}

describe.each(['', '/api'])('through %s/v1', (door) => {
  const base = product.url + door;
  const openAiWith = (apiKey) => new OpenAI({ baseURL: `${base}/v1`, apiKey, maxRetries: 0 });
  const anthropicWith = (apiKey) => new Anthropic({ baseURL: base, apiKey, authToken: null, maxRetries: 0 });
  const googleWith = (apiKey) => new GoogleGenAI({ apiKey, vertexai: false, httpOptions: { baseUrl: base } });

  describe('openai', () => {
    const client = openAiWith(customer.key);

    test.each([
      ['OpenAI', gpt],
      ['Anthropic', claude],
      ['Gemini', flash],
    ])('chats and calls tools on a channel of %s', async (_name, model) => {
      const before = await customer.balance();
      const request = { model, messages: HELLO };
      const plain = await client.chat.completions.create(request);
      const streamed = await client.chat.completions
        .stream({ ...request, stream_options: { include_usage: true } })
        .finalChatCompletion();
      for (const reply of [plain, streamed]) {
        expect(reply).toMatchObject({ choices: [{ message: { content: SAID } }], usage: { total_tokens: 14 } });
      }
      expect((await customer.balance()).quota).toBe(before.quota - 2 * 62);

      const tools = [{ type: 'function', function: { name: 'weather', parameters: CITY } }];
      const { choices } = await client.chat.completions.stream({ ...request, tools }).finalChatCompletion();
      expect(choices[0].message.tool_calls).toMatchObject([{ function: { arguments: '{"city":"sandbox"}' } }]);
    });

    test('responses', async () => {
      const { id, output_text } = await client.responses.create({ model: gpt, input: 'Hello' });
      const next = await client.responses
        .stream({ model: gpt, input: 'Hello', previous_response_id: id })
        .finalResponse();
      expect([output_text, next.usage.input_tokens]).toEqual([SAID, 16]);
      await client.responses.delete(id);
      await expect(client.responses.retrieve(id)).rejects.toThrow(OpenAI.NotFoundError);
    });

    test('embeddings, images, audio and the model list', async () => {
      const model = 'media';
      expect((await client.embeddings.create({ model, input: 'Hello' })).data[0].embedding).toHaveLength(8);
      expect((await client.images.generate({ model, prompt: 'A cat', n: 2 })).data).toHaveLength(2);
      const image = [await toFile(Buffer.from('picture'), 'cat.png')];
      expect(await drained(client.images.edit({ model, prompt: 'A hat', image, stream: true }))).toHaveLength(2);
      const speech = await client.audio.speech.create({ model, input: 'x'.repeat(30), voice: 'alloy' });
      const audio = Buffer.from(await speech.arrayBuffer());
      expect(audio.equals(toneWav(2))).toBe(true);
      const file = await toFile(audio, 'speech.wav');
      expect((await client.audio.transcriptions.create({ model, file })).usage.seconds).toBe(2);
      expect(await client.audio.transcriptions.create({ model, file, response_format: 'text' })).toMatch(/^This is/);
      expect((await drained(client.models.list())).map(({ id }) => id)).toEqual([gpt, claude, flash, model].sort());
    });

    test('typed errors', async () => {
      const ask = (key, fields = {}) =>
        errorOf(openAiWith(key).chat.completions.create({ model: gpt, messages: HELLO, ...fields }));
      openAi.inject({ status: 429, headers: { 'retry-after': '0' } });
      expect(await ask(customer.key)).toBeInstanceOf(OpenAI.RateLimitError);
      expect(await ask(BAD_KEY)).toBeInstanceOf(OpenAI.AuthenticationError);
      expect(await ask(penniless.key)).toBeInstanceOf(OpenAI.PermissionDeniedError);
      expect(await ask(customer.key, { model: 'unserved' })).toBeInstanceOf(OpenAI.InternalServerError);
      const unpriced = await ask(customer.key, { model: 'unpriced' });
      expect(unpriced).toBeInstanceOf(OpenAI.BadRequestError);
      expect(unpriced).toMatchObject({ code: 'model_not_priced', requestID: expect.stringMatching(/^req_/) });

      const body = sse(chatChunk('Hi'), { error: { message: 'Overloaded' } });
      openAi.inject({ status: 200, headers: { 'content-type': 'text/event-stream' }, body });
      const broken = client.chat.completions.create({ model: gpt, messages: HELLO, stream: true });
      await expect(drained(broken)).rejects.toThrow(OpenAI.APIError);
      // That stream was charged an estimate, which needs the tokenizer in this door's bundle.
      expect(product.output.stderr).not.toContain('tokenizer');
    });
  });

  describe('@anthropic-ai/sdk', () => {
    const client = anthropicWith(customer.key);

    test.each([
      ['Anthropic', claude],
      ['OpenAI', gpt],
    ])('sends messages, calls tools and counts on a channel of %s', async (_name, model) => {
      const request = { model, messages: HELLO, max_tokens: 100 };
      for (const reply of [
        await client.messages.create(request),
        await client.messages.stream(request).finalMessage(),
      ]) {
        expect(reply).toMatchObject({ content: [{ text: SAID }], usage: { input_tokens: 2, output_tokens: 12 } });
      }
      const called = await client.messages
        .stream({ ...request, tools: [{ name: 'weather', input_schema: CITY }] })
        .finalMessage();
      expect(called).toMatchObject({ stop_reason: 'tool_use', content: [{ input: { city: 'sandbox' } }] });

      const before = await customer.balance();
      expect((await client.messages.countTokens({ model, messages: HELLO })).input_tokens).toBeGreaterThan(1);
      expect(await customer.balance()).toEqual(before);
    });

    test("passes on beta headers, and never the customer's key", async () => {
      const bearer = new Anthropic({
        baseURL: base,
        apiKey: null,
        authToken: customer.key,
        defaultHeaders: { 'x-api-key': 'not-ours' },
        defaultQuery: { beta: 'true' },
      });
      await bearer.beta.messages.create({ model: claude, messages: HELLO, max_tokens: 9, betas: ['one', 'two'] });
      const { url, headers } = anthropic.requests.at(-1);
      expect([url.search, headers['anthropic-beta'], headers.authorization]).toEqual([
        '?beta=true',
        'one,two',
        undefined,
      ]);
      expect(await drained(client.models.list())).toContainEqual(
        expect.objectContaining({ id: claude, type: 'model' }),
      );
    });

    test('typed errors', async () => {
      const ask = (key, fields = {}) =>
        errorOf(anthropicWith(key).messages.create({ model: claude, messages: HELLO, max_tokens: 9, ...fields }));
      openAi.inject({ status: 429, headers: { 'retry-after': '0' } });
      anthropic.inject({ status: 529 });
      for (const [error, kind, type] of [
        [await ask(customer.key, { model: gpt }), Anthropic.RateLimitError, 'rate_limit_error'],
        [await ask(customer.key), Anthropic.InternalServerError, 'overloaded_error'],
        [await ask(BAD_KEY), Anthropic.AuthenticationError, 'authentication_error'],
        [await ask(penniless.key), Anthropic.PermissionDeniedError, 'permission_error'],
        [await ask(customer.key, { max_tokens: -1 }), Anthropic.BadRequestError, 'invalid_request_error'],
      ]) {
        expect(error).toBeInstanceOf(kind);
        expect(error.error).toMatchObject({ type: 'error', error: { type } });
      }
    });
  });

  describe('@google/genai', () => {
    const { models } = googleWith(customer.key);
    const request = { model: flash, contents: 'Hello' };

    test('generates, streams, counts, embeds and lists', async () => {
      const before = await customer.balance();
      expect((await models.generateContent(request)).text).toBe(SAID);
      expect((await drained(models.generateContentStream(request))).map(({ text }) => text).join('')).toBe(SAID);
      expect((await models.countTokens(request)).totalTokens).toBe(2);
      expect((await customer.balance()).quota).toBe(before.quota - 2 * 62);
      expect((await models.embedContent(request)).embeddings[0].values).toHaveLength(8);
      expect(await drained(models.list())).toMatchObject([{ name: `models/${flash}` }]);
    });

    test('streams one JSON array without alt=sse, and takes the key as a query', async () => {
      const path = `${door}/v1beta/models/${flash}:streamGenerateContent?key=${customer.key}`;
      const { body } = await product.request('POST', path, { body: { contents: [{ parts: [{ text: 'Hello' }] }] } });
      expect(body).toHaveLength(12);
      expect(gemini.requests.at(-1).url.search).toBe('');
    });

    test('typed errors', async () => {
      gemini.inject({ status: 503 });
      for (const [key, status, name] of [
        [customer.key, 503, 'UNAVAILABLE'],
        [BAD_KEY, 401, 'UNAUTHENTICATED'],
        [penniless.key, 403, 'PERMISSION_DENIED'],
      ]) {
        const error = await errorOf(googleWith(key).models.generateContentStream(request));
        expect(error).toBeInstanceOf(GoogleError);
        expect(error).toMatchObject({ status, message: expect.stringContaining(name) });
      }
    });
  });
});

test('a stream that the vendor breaks is an error in every SDK', async () => {
  const opening = namedEvent({ type: 'message_start', message: { content: [], usage: {} }, candidates: [{}] });
  const vendor = await serveVendor(
    scripted((response) => beginStream(response).write(opening, () => response.destroy())),
  );
  onTestFinished(vendor.close);
  const group = 'broken';
  const { model } = await newModel(
    product,
    ['openai', 'anthropic', 'gemini'].map((type) => ({ vendor, type, groups: [group] })),
  );
  const { key: apiKey } = await product.customer({ group });
  const openai = new OpenAI({ baseURL: `${product.url}/v1`, apiKey });
  const { messages } = new Anthropic({ baseURL: product.url, apiKey, authToken: null });
  const { models } = new GoogleGenAI({ apiKey, vertexai: false, httpOptions: { baseUrl: product.url } });
  const request = { model, messages: HELLO, max_tokens: 9, stream: true };

  await expect(drained(openai.chat.completions.create(request))).rejects.toThrow(/broke off/);
  await expect(drained(openai.responses.create({ model, input: 'Hi', stream: true }))).rejects.toThrow(/broke off/);
  await expect(drained(messages.create(request))).rejects.toThrow(/broke off/);
  // Google's SDK reads an error only if it arrives by itself, and otherwise reports an unfinished stream.
  await expect(drained(models.generateContentStream({ model, contents: 'Hi' }))).rejects.toThrow(
    /broke off|Incomplete/,
  );
});

test('the ledger holds after all of it', async () => {
  expect(await product.admin('GET', '/ledger/check')).toMatchObject({ ok: true });
});
