import Anthropic from '@anthropic-ai/sdk';
import { describe, expect, it } from 'vitest';
import { convertedSdks, refusalOf, vendorBody } from '@/test/support/converted-sdk';
import { messagesOnOpenai } from './converter';

const ask = { model: 'coder', max_tokens: 100, messages: [{ role: 'user', content: 'Weather?' }] };
const convert = (fields, model = 'gpt-5') => vendorBody(messagesOnOpenai, model, { ...ask, ...fields });
const saying = (...content) => ({ messages: [{ role: 'user', content }] });
const chunk = (delta, finish_reason = null) => ({ choices: [{ index: 0, delta, finish_reason }] });
const call = (id, args, index) => ({ index, id, type: 'function', function: { name: 'weather', arguments: args } });
const opening = (id, args, index) => chunk({ tool_calls: [call(id, args, index)] });
const more = (index, args) => chunk({ tool_calls: [{ index, function: { arguments: args } }] });
const toolUses = [
  { type: 'tool_use', id: 'a', name: 'weather', input: { city: 'Oslo' } },
  { type: 'tool_use', id: 'b', name: 'weather', input: { city: 'Lima' } },
];

describe('requests', () => {
  const cache_control = { type: 'ephemeral' };
  const claudeCode = {
    stream: true,
    system: [
      { type: 'text', text: 'You code.' },
      { type: 'text', text: 'Be brief.', cache_control },
    ],
    ...saying({ type: 'text', text: 'Context' }, { type: 'text', text: 'Fix it', cache_control }),
    tools: [{ name: 'List', description: 'Lists', input_schema: { type: 'object' }, eager_input_streaming: true }],
    metadata: { user_id: 'u'.repeat(150) },
    thinking: { type: 'adaptive' },
    output_config: { effort: 'max' },
    context_management: { edits: [{ type: 'clear_thinking_20251015', keep: 'all' }] },
  };

  it('takes a request of the kind that Claude Code sends', () => {
    expect(convert(claudeCode)).toEqual({
      model: 'gpt-5',
      max_completion_tokens: 100,
      stream: true,
      stream_options: { include_usage: true },
      reasoning_effort: 'high',
      messages: [
        { role: 'system', content: 'You code.\n\nBe brief.' },
        { role: 'user', content: 'Context\n\nFix it' },
      ],
      tools: [
        {
          type: 'function',
          function: { name: 'List', description: 'Lists', parameters: { type: 'object', properties: {} } },
        },
      ],
    });
    expect(convert(claudeCode, 'gpt-4.1').reasoning_effort).toBeUndefined();
    expect(convert(claudeCode, 'deepseek-chat').max_tokens).toBe(100);
  });

  it('moves the media of a tool result into a user message', () => {
    const image = { type: 'image', source: { type: 'base64', media_type: 'image/png', data: 'AAAA' } };
    const pdf = { type: 'document', source: { type: 'base64', media_type: 'application/pdf', data: 'JVBERi0=' } };
    const { messages } = convert(
      saying(
        { type: 'tool_result', tool_use_id: 'a', content: [{ type: 'text', text: 'Shot' }, image] },
        { type: 'tool_result', tool_use_id: 'b', content: 'No such file', is_error: true },
        pdf,
      ),
    );
    expect(messages).toEqual([
      { role: 'tool', tool_call_id: 'a', content: 'Shot' },
      { role: 'tool', tool_call_id: 'b', content: 'Error: No such file' },
      {
        role: 'user',
        content: [
          { type: 'text', text: 'Result of tool call a:' },
          { type: 'image_url', image_url: { url: 'data:image/png;base64,AAAA' } },
          { type: 'file', file: { filename: 'document.pdf', file_data: 'data:application/pdf;base64,JVBERi0=' } },
        ],
      },
    ]);
  });

  it('maps the tool choice and a thinking budget', () => {
    const tool_choice = { type: 'any', disable_parallel_tool_use: true };
    const body = convert({ tools: claudeCode.tools, tool_choice, thinking: { type: 'enabled', budget_tokens: 8000 } });
    expect(body).toMatchObject({ tool_choice: 'required', parallel_tool_calls: false, reasoning_effort: 'medium' });
  });

  it.each([
    [['city'], true],
    [[], false],
  ])('asks for strict output only where OpenAI allows it (required: %j)', (required, strict) => {
    const schema = { type: 'object', properties: { city: { type: 'string' } }, required, additionalProperties: false };
    const body = convert({ output_config: { format: { type: 'json_schema', schema } } });
    expect(body.response_format.json_schema).toEqual({ name: 'output', schema, strict });
  });

  const document = { type: 'document', source: { type: 'text', data: 'x' } };
  it.each([
    [{ top_k: 5 }, 'top_k'],
    [{ mcp_servers: [] }, 'mcp_servers'],
    [{ tools: [{ type: 'web_search_20250305', name: 'web_search' }] }, 'tools.0.type: "web_search_20250305"'],
    [{ context_management: { edits: [{ type: 'compact_20260112' }] } }, 'context_management.edits.0.type'],
    [{ messages: [...ask.messages, { role: 'assistant', content: '{' }] }, 'messages.1'],
    [saying({ ...document, citations: { enabled: true } }), 'messages.0.content.0.citations.enabled'],
    [
      saying({ ...document, source: { type: 'url', url: 'https://example.test' } }),
      'messages.0.content.0.source.type: "url"',
    ],
  ])('refuses %j by name', (fields, name) => {
    expect(refusalOf(() => convert(fields))).toContain(`unsupported_option: ${name}`);
  });
});

describe('replies, read by the Anthropic SDK', () => {
  const tool_calls = [call('a', '{"city":"Oslo"}'), call('b', '{"city":"Lima"}')];
  const message = { reasoning_content: 'Look it up.', content: 'Checking.', tool_calls };
  const lead = [
    { choices: [] },
    chunk({ reasoning_content: 'Look ' }),
    chunk({ reasoning_content: 'it up.' }),
    chunk({ content: 'Checking.' }),
  ];
  const streamed = (...steps) => [...lead, ...steps, chunk({}, 'tool_calls'), { choices: [], usage: {} }];

  it.each([
    ['whole', { choices: [{ message, finish_reason: 'stop' }] }],
    [
      'in order',
      streamed(opening('a', '', 0), more(0, '{"city":"Oslo"}'), opening('b', '{"city"', 1), more(1, ':"Lima"}')),
    ],
    [
      'interleaved',
      streamed(opening('a', '{"city"', 0), opening('b', '{"city"', 1), more(0, ':"Oslo"}'), more(1, ':"Lima"}')),
    ],
    ['all at index 0', streamed(opening('a', '{"city":"Oslo"}', 0), opening('b', '{"city":"Lima"}', 0))],
  ])('reads tool calls that arrive %s, and sends the turn back as it came', async (_name, reply) => {
    const { anthropic, wire } = convertedSdks(messagesOnOpenai, 'deepseek-reasoner', [reply]);
    const final = await (Array.isArray(reply)
      ? anthropic.messages.stream(ask).finalMessage()
      : anthropic.messages.create(ask));
    expect(final).toMatchObject({
      model: 'coder',
      stop_reason: 'tool_use',
      content: [{ type: 'thinking', thinking: 'Look it up.' }, { type: 'text', text: 'Checking.' }, ...toolUses],
      usage: { input_tokens: 200, cache_read_input_tokens: 800, output_tokens: 520 },
    });
    const blockOrder = [...wire.join('').matchAll(/"index":(\d)/g)].map(([, index]) => index);
    expect(blockOrder).toEqual(blockOrder.toSorted());
    const { messages } = convert({
      messages: [...ask.messages, { role: 'assistant', content: final.content }, ...ask.messages],
    });
    expect(messages[1]).toEqual({ role: 'assistant', ...message });
  });

  it("keeps Claude's own thinking from another vendor", () => {
    const content = [
      { type: 'thinking', thinking: 'Hm', signature: 'c2ln' },
      { type: 'text', text: 'Hi' },
    ];
    const { messages } = convert({ messages: [{ role: 'assistant', content }, ...ask.messages] });
    expect(messages[0]).toEqual({ role: 'assistant', content: 'Hi' });
  });

  it.each([
    [{ content: 'Hi' }, 'stop', 'end_turn'],
    [{ tool_calls: [call('a', '{"ci')] }, 'length', 'max_tokens'],
    [{ refusal: 'No.' }, 'stop', 'refusal'],
  ])('ends %j and %s with %s', async (message, finish_reason, stop_reason) => {
    const { anthropic } = convertedSdks(messagesOnOpenai, 'gpt-5', [{ choices: [{ message, finish_reason }] }]);
    expect((await anthropic.messages.create(ask)).stop_reason).toBe(stop_reason);
  });

  it('takes the closing usage chunk for the end of a stream with no finish reason', async () => {
    const { anthropic } = convertedSdks(messagesOnOpenai, 'gpt-5', [[...lead, { choices: [], usage: {} }]]);
    expect((await anthropic.messages.stream(ask).finalMessage()).stop_reason).toBe('end_turn');
  });

  it('never passes broken arguments off as empty ones', () => {
    const conversion = messagesOnOpenai.request(ask, { model: 'gpt-5', requestId: 'req_1' });
    const reply = { choices: [{ message: { tool_calls: [call('a', '{oops')] }, finish_reason: 'tool_calls' }] };
    expect(refusalOf(() => conversion.reply(reply, {}))).toContain('vendor_error: The model called weather');
  });

  it.each([
    [[{ error: { code: 429, message: 'Slow down' } }], 'rate_limit_error'],
    [[], 'before the reply was complete'],
  ])('fails a stream that ends in %j', async (last, text) => {
    const { anthropic } = convertedSdks(messagesOnOpenai, 'gpt-5', [[...lead, ...last]]);
    await expect(anthropic.messages.stream(ask).finalMessage()).rejects.toThrow(text);
  });

  it("words an overlong prompt as Anthropic does, with the vendor's message", async () => {
    const text = JSON.stringify({ error: { message: 'Too many tokens', code: 'context_length_exceeded' } });
    const { anthropic } = convertedSdks(messagesOnOpenai, 'gpt-5', [{ status: 400, text }]);
    const error = await anthropic.messages.create(ask).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Anthropic.BadRequestError);
    expect(error.error.error).toEqual({
      type: 'invalid_request_error',
      message: 'prompt is too long: Too many tokens',
    });
  });
});
