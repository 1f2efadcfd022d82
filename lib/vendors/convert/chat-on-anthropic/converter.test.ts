import OpenAI from 'openai';
import { describe, expect, it } from 'vitest';
import { convertedSdks, refusalOf, vendorBody } from '@/test/support/converted-sdk';
import { chatOnAnthropic } from './converter';

const MODEL = 'claude-sonnet-4-5-20250929';
const ask = { model: 'sonnet', messages: [{ role: 'user', content: 'Weather?' }] };
const convert = (fields, model = MODEL) => vendorBody(chatOnAnthropic, model, { ...ask, ...fields });
const saying = (...content) => ({ messages: [{ role: 'user', content }] });
const tools = [{ type: 'function', function: { name: 'weather' } }];

const thinking = { type: 'thinking', thinking: 'Look it up.', signature: 'c2ln' };
const toolTurn = [
  thinking,
  { type: 'redacted_thinking', data: 'aGlkZGVu' },
  { type: 'text', text: 'Checking.' },
  { type: 'tool_use', id: 'toolu_1', name: 'weather', input: { city: '北京' } },
  { type: 'tool_use', id: 'toolu_2', name: 'weather', input: {} },
];
const block = (index, content_block, ...deltas) => [
  { type: 'content_block_start', index, content_block },
  ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
  { type: 'content_block_stop', index },
];
const json = (partial_json) => ({ type: 'input_json_delta', partial_json });
const textBlock = (index, text) => block(index, { type: 'text', text: '' }, { type: 'text_delta', text });
const events = (stop_reason, ...blocks) => [
  { type: 'message_start', message: { content: [] } },
  { type: 'ping' },
  ...blocks.flat(),
  { type: 'message_delta', delta: { stop_reason } },
  { type: 'message_stop' },
];
const toolEvents = events(
  'tool_use',
  block(
    0,
    { type: 'thinking', thinking: '', signature: '' },
    { type: 'thinking_delta', thinking: 'Look ' },
    { type: 'thinking_delta', thinking: 'it up.' },
    { type: 'signature_delta', signature: 'c2ln' },
  ),
  block(1, toolTurn[1]),
  textBlock(2, 'Checking.'),
  block(3, { ...toolTurn[3], input: {} }, json('{"city":'), json('"北京"}')),
  block(4, toolTurn[4], json('')),
);

describe('requests', () => {
  it('maps instructions, media, limits and structured output', () => {
    const body = convert({
      messages: [
        { role: 'developer', content: [{ type: 'text', text: 'Be brief.', cache_control: { type: 'ephemeral' } }] },
        {
          role: 'user',
          name: 'ada',
          content: [
            { type: 'image_url', image_url: { url: 'data:image/png;base64,AAAA', detail: 'high' } },
            { type: 'image_url', image_url: { url: 'https://example.test/a.png' } },
            { type: 'file', file: { filename: 'a.pdf', file_data: 'data:application/pdf;base64,JVBERi0=' } },
          ],
        },
      ],
      max_completion_tokens: 50,
      temperature: 0,
      stop: 'END',
      response_format: { type: 'json_schema', json_schema: { name: 'x', strict: true, schema: { type: 'object' } } },
    });
    expect(body).toEqual({
      model: MODEL,
      max_tokens: 50,
      temperature: 0,
      stop_sequences: ['END'],
      system: [{ type: 'text', text: 'Be brief.', cache_control: { type: 'ephemeral' } }],
      output_config: { format: { type: 'json_schema', schema: { type: 'object' } } },
      messages: [
        {
          role: 'user',
          content: [
            { type: 'text', text: 'ada:' },
            { type: 'image', source: { type: 'base64', media_type: 'image/png', data: 'AAAA' } },
            { type: 'image', source: { type: 'url', url: 'https://example.test/a.png' } },
            {
              type: 'document',
              title: 'a.pdf',
              source: { type: 'base64', media_type: 'application/pdf', data: 'JVBERi0=' },
            },
          ],
        },
      ],
    });
  });

  it('takes defaults, nulls and hints as asking for nothing', () => {
    const idle = {
      n: 1,
      top_p: 1,
      presence_penalty: 0,
      logit_bias: {},
      audio: null,
      user: 'u',
      tools: [],
      store: false,
    };
    expect(convert(idle)).toEqual(convert({}));
    expect(convert({}).max_tokens).toBe(4096);
  });

  it.each([
    [{ tool_choice: 'required' }, { type: 'any' }],
    [{ tool_choice: 'none', parallel_tool_calls: false }, { type: 'none' }],
    [{ tool_choice: tools[0] }, { type: 'tool', name: 'weather' }],
    [{ parallel_tool_calls: false }, { type: 'auto', disable_parallel_tool_use: true }],
  ])('maps the tool choice %j', (fields, expected) => {
    expect(convert({ tools, ...fields }).tool_choice).toEqual(expected);
  });

  it.each([
    [MODEL, {}, { max_tokens: 20_480, thinking: { type: 'enabled', budget_tokens: 16_384 } }],
    ['claude-sonnet-4-20250514', { max_tokens: 3000 }, { max_tokens: 3000, thinking: { budget_tokens: 1500 } }],
    ['claude-opus-4-6', {}, { thinking: { type: 'adaptive' }, output_config: { effort: 'high' } }],
    ['claude-sonnet-5', {}, { thinking: { type: 'adaptive' } }],
  ])('asks %s to think in the way it takes', (model, fields, expected) => {
    expect(convert({ reasoning_effort: 'high', ...fields }, model)).toMatchObject(expected);
  });

  it('continues a tool turn without thinking when the client kept no signature', () => {
    const id = 'functions.weather:0';
    const messages = [
      ...ask.messages,
      { role: 'assistant', content: null, tool_calls: [{ id, function: { name: 'weather', arguments: '' } }] },
      { role: 'tool', tool_call_id: id, content: 'Sunny' },
    ];
    const body = convert({ messages, tools, reasoning_effort: 'low' });
    expect(body.thinking).toBeUndefined();
    expect(body.messages[1].content[0].id).toMatch(/^[\w-]+$/);
    expect(body.messages[2].content[0].tool_use_id).toBe(body.messages[1].content[0].id);
  });

  it.each([
    [{ n: 2 }, 'n: 2'],
    [{ logprobs: true }, 'logprobs'],
    [{ seed: 7 }, 'seed'],
    [{ logit_bias: { 42: 1 } }, 'logit_bias.42'],
    [{ frequency_penalty: 0.5 }, 'frequency_penalty'],
    [{ temperature: 1.5 }, 'temperature'],
    [{ web_search_options: {} }, 'web_search_options'],
    [{ response_format: { type: 'json_object' } }, 'response_format'],
    [{ reasoning_effort: 'low', max_tokens: 500 }, 'reasoning_effort'],
    [{ tools: [{ type: 'custom', custom: {} }] }, 'tools.0.type: "custom"'],
    [saying({ type: 'video_url' }), 'messages.0.content.0.type: "video_url"'],
    [saying({ type: 'file', file: { file_id: 'file-1' } }), 'messages.0.content.0.file.file_id'],
    [saying({ type: 'input_audio', input_audio: { data: '', format: 'wav' } }), 'messages.0.content.0.input_audio'],
  ])('refuses %j by name', (fields, name) => {
    expect(refusalOf(() => convert(fields))).toContain(`unsupported_option: ${name}`);
  });

  it.each([
    [{ max_tokens: -1 }, 'max_tokens'],
    [saying({ type: 'image_url', image_url: { url: 'a.png' } }), 'messages.0.content.0.image_url.url'],
  ])('names the mistake in %j', (fields, name) => {
    expect(refusalOf(() => convert(fields))).toContain(`invalid_request: ${name}`);
  });
});

describe('replies, read by the OpenAI SDK', () => {
  it.each([
    [
      false,
      [
        { content: toolTurn, stop_reason: 'tool_use' },
        { content: [{ type: 'text', text: 'Sunny.' }], stop_reason: 'end_turn' },
      ],
    ],
    [true, [toolEvents, events('end_turn', textBlock(0, 'Sunny.'))]],
  ])('returns signed thinking to the vendor in a tool round trip (stream: %s)', async (stream, replies) => {
    const { openai, sent } = convertedSdks(chatOnAnthropic, MODEL, replies);
    const weather = { name: 'weather', parameters: {}, parse: JSON.parse, function: ({ city }) => city ?? 'here' };
    const runner = openai.chat.completions.runTools({
      ...ask,
      stream,
      reasoning_effort: 'low',
      tools: [{ type: 'function', function: weather }],
    });
    expect(await runner.finalContent()).toBe('Sunny.');
    expect(sent[1].thinking).toEqual({ type: 'enabled', budget_tokens: 2048 });
    expect(sent[1].messages.slice(1)).toEqual([
      { role: 'assistant', content: toolTurn },
      {
        role: 'user',
        content: [
          { type: 'tool_result', tool_use_id: 'toolu_1', content: [{ type: 'text', text: '北京' }] },
          { type: 'tool_result', tool_use_id: 'toolu_2', content: [{ type: 'text', text: 'here' }] },
        ],
      },
    ]);
  });

  it.each([
    ['stop_sequence', 'stop'],
    ['max_tokens', 'length'],
    ['refusal', 'content_filter'],
  ])('reports %s as %s, with the metered usage', async (stop_reason, finish_reason) => {
    const { openai } = convertedSdks(chatOnAnthropic, MODEL, [{ content: [thinking], stop_reason }]);
    expect(await openai.chat.completions.create(ask)).toMatchObject({
      model: 'sonnet',
      choices: [{ finish_reason, message: { reasoning_content: 'Look it up.' } }],
      usage: { prompt_tokens: 1000, total_tokens: 1520, prompt_tokens_details: { cached_tokens: 800 } },
    });
  });

  it('streams usage only to a client that asks', async () => {
    const { openai, wire } = convertedSdks(chatOnAnthropic, MODEL, [toolEvents, toolEvents]);
    const final = (fields) => openai.chat.completions.stream({ ...ask, ...fields }).finalChatCompletion();
    expect((await final({})).usage).toBeUndefined();
    expect((await final({ stream_options: { include_usage: true } })).usage.completion_tokens).toBe(520);
    expect(wire[1].endsWith('data: [DONE]\n\n')).toBe(true);
  });

  it.each([
    [[{ type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } }], 'Overloaded'],
    [[{ type: 'content_block_delta', delta: { text: 7 } }], 'unexpected value in delta.text'],
    [[], 'before the reply was complete'],
  ])('fails a stream that ends in %j', async (last, message) => {
    const { openai } = convertedSdks(chatOnAnthropic, MODEL, [[...toolEvents.slice(0, 4), ...last]]);
    await expect(openai.chat.completions.stream(ask).finalChatCompletion()).rejects.toThrow(message);
  });

  it('raises typed errors', async () => {
    const text = JSON.stringify({ error: { type: 'invalid_request_error', message: 'prompt is too long: 9 tokens' } });
    const { openai } = convertedSdks(chatOnAnthropic, MODEL, [
      { status: 400, text },
      { status: 529, text: 'Busy' },
    ]);
    const error = await openai.chat.completions.create(ask).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(OpenAI.BadRequestError);
    expect(error.code).toBe('context_length_exceeded');
    await expect(openai.chat.completions.create(ask)).rejects.toThrow('503 Busy');
  });
});
