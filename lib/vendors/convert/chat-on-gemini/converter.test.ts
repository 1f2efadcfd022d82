import { describe, expect, it } from 'vitest';
import { convertedSdks, refusalOf, vendorBody } from '@/test/support/converted-sdk';
import { chatOnGemini } from './converter';

const MODEL = 'gemini-3-flash-preview';
const ask = { model: 'flash', messages: [{ role: 'user', content: 'Weather?' }] };
const convert = (fields, model = MODEL) => vendorBody(chatOnGemini, model, { ...ask, ...fields });
const reply = (parts, finishReason) => ({ candidates: [{ content: { role: 'model', parts }, finishReason }] });
const calls = [
  { functionCall: { name: 'weather', args: { city: 'Oslo' } }, thoughtSignature: 'c2ln' },
  { functionCall: { name: 'weather', args: { city: 'Lima' } } },
];

describe('requests', () => {
  it('maps instructions, media, tools, sampling and structured output', () => {
    const schema = { type: 'object', additionalProperties: false };
    const content = [
      { type: 'image_url', image_url: { url: 'https://example.test/a.png?v=1' } },
      { type: 'file', file: { file_data: 'JVBERi0=' } },
      { type: 'input_audio', input_audio: { data: 'UklG', format: 'wav' } },
    ];
    const body = convert({
      messages: [
        { role: 'system', content: 'Be brief.' },
        { role: 'user', content },
      ],
      tools: [{ type: 'function', function: { name: 'weather', parameters: schema } }],
      tool_choice: { type: 'function', function: { name: 'weather' } },
      response_format: { type: 'json_schema', json_schema: { name: 'x', schema } },
      max_tokens: 50,
      seed: 7,
      presence_penalty: 0,
      reasoning_effort: 'low',
    });
    expect(body).toEqual({
      systemInstruction: { parts: [{ text: 'Be brief.' }] },
      contents: [
        {
          role: 'user',
          parts: [
            { fileData: { mimeType: 'image/png', fileUri: 'https://example.test/a.png?v=1' } },
            { inlineData: { mimeType: 'application/pdf', data: 'JVBERi0=' } },
            { inlineData: { mimeType: 'audio/wav', data: 'UklG' } },
          ],
        },
      ],
      tools: [{ functionDeclarations: [{ name: 'weather', parametersJsonSchema: schema }] }],
      toolConfig: { functionCallingConfig: { mode: 'ANY', allowedFunctionNames: ['weather'] } },
      generationConfig: {
        maxOutputTokens: 50,
        seed: 7,
        responseMimeType: 'application/json',
        responseJsonSchema: schema,
        thinkingConfig: { includeThoughts: true, thinkingLevel: 'LOW' },
      },
    });
  });

  it('gives Gemini 2.5 a thinking budget', () => {
    const { thinkingConfig } = convert({ reasoning_effort: 'medium' }, 'gemini-2.5-pro').generationConfig;
    expect(thinkingConfig).toEqual({ includeThoughts: true, thinkingBudget: 8192 });
  });

  it('orders results by their calls, and stands in for a signature that the client lost', () => {
    const tool_calls = ['a', 'b'].map((id) => ({ id, function: { name: `tool_${id}`, arguments: '{}' } }));
    const results = ['b', 'a'].map((id) => ({ role: 'tool', tool_call_id: id, content: id }));
    const { contents } = convert({ messages: [...ask.messages, { role: 'assistant', tool_calls }, ...results] });
    expect(contents[1].parts.map((part) => part.thoughtSignature)).toEqual([
      'skip_thought_signature_validator',
      undefined,
    ]);
    expect(contents[2].parts.map((part) => part.functionResponse.name)).toEqual(['tool_a', 'tool_b']);
  });

  const storedFile = {
    type: 'image_url',
    image_url: { url: 'https://generativelanguage.example.test/v1beta/files/a' },
  };
  it.each([
    [{ modalities: ['text', 'audio'] }, 'unsupported_option: modalities.1: "audio"'],
    [{ functions: [] }, 'unsupported_option: functions'],
    [{ messages: [{ role: 'user', content: [storedFile] }] }, 'unsupported_option: messages.0.content.0'],
    [{ messages: [{ role: 'tool', tool_call_id: 'x', content: '' }] }, 'invalid_request: messages.0.tool_call_id'],
  ])('refuses %j by name', (fields, refusal) => {
    expect(refusalOf(() => convert(fields))).toContain(refusal);
  });
});

describe('replies, read by the OpenAI SDK', () => {
  it.each([
    [false, [reply(calls, 'STOP'), reply([{ text: 'Cold.' }], 'STOP')]],
    [
      true,
      [
        [reply([calls[0]]), reply([calls[1]]), reply([], 'STOP')],
        [reply([{ text: 'Co' }]), reply([{ text: 'ld.' }], 'STOP')],
      ],
    ],
  ])('returns the thought signature in a tool round trip (stream: %s)', async (stream, replies) => {
    const { openai, sent } = convertedSdks(chatOnGemini, MODEL, replies);
    const weather = { name: 'weather', parameters: {}, parse: JSON.parse, function: ({ city }) => city };
    const runner = openai.chat.completions.runTools({
      ...ask,
      stream,
      tools: [{ type: 'function', function: weather }],
    });
    expect(await runner.finalContent()).toBe('Cold.');
    expect(runner.allChatCompletions()[0].choices[0].finish_reason).toBe('tool_calls');
    expect(sent[1].contents[1]).toMatchObject({ role: 'model', parts: calls });
    expect(sent[1].contents[2].parts.map((part) => part.functionResponse.response.output)).toEqual(['Oslo', 'Lima']);
  });

  const image = { inlineData: { mimeType: 'image/png', data: 'AAAA' } };
  it.each([
    [
      reply([{ text: 'Hm', thought: true }], 'MAX_TOKENS'),
      { finish_reason: 'length', message: { content: '', reasoning_content: 'Hm' } },
    ],
    [reply(undefined, 'SAFETY'), { finish_reason: 'content_filter' }],
    [{ promptFeedback: { blockReason: 'OTHER' } }, { finish_reason: 'content_filter' }],
    [reply([], 'MALFORMED_FUNCTION_CALL'), { finish_reason: 'stop', native_finish_reason: 'MALFORMED_FUNCTION_CALL' }],
    [reply([image], 'STOP'), { message: { images: [{ image_url: { url: 'data:image/png;base64,AAAA' } }] } }],
  ])('converts %j', async (vendorReply, choice) => {
    const { openai } = convertedSdks(chatOnGemini, MODEL, [vendorReply]);
    expect((await openai.chat.completions.create(ask)).choices).toMatchObject([choice]);
  });

  it('returns one call when parallel calls are off', async () => {
    const { openai } = convertedSdks(chatOnGemini, MODEL, [reply(calls, 'STOP')]);
    const { choices } = await openai.chat.completions.create({ ...ask, parallel_tool_calls: false });
    expect(choices[0].message.tool_calls).toMatchObject([{ function: { arguments: '{"city":"Oslo"}' } }]);
  });

  it('assembles arguments that arrive value by value', async () => {
    const step = (...partialArgs) => reply([{ functionCall: { partialArgs, willContinue: true } }]);
    const { openai } = convertedSdks(chatOnGemini, MODEL, [
      [
        reply([{ functionCall: { name: 'route', willContinue: true } }]),
        step({ jsonPath: '$.stops[0].city', stringValue: 'Os' }),
        step({ jsonPath: '$.stops[0].city', stringValue: 'lo' }, { jsonPath: '$.__proto__.days', numberValue: 2 }),
        reply([{ functionCall: {} }], 'STOP'),
      ],
    ]);
    const { tool_calls } = await openai.chat.completions.stream(ask).finalMessage();
    expect(tool_calls[0].function.arguments).toBe('{"stops":[{"city":"Oslo"}],"__proto__":{"days":2}}');
  });

  it('restates an error, also inside an array', async () => {
    const text = JSON.stringify([{ error: { code: 429, message: 'Slow down', status: 'RESOURCE_EXHAUSTED' } }]);
    const { openai } = convertedSdks(chatOnGemini, MODEL, [{ status: 429, text }]);
    await expect(openai.chat.completions.create(ask)).rejects.toMatchObject({
      message: '429 Slow down',
      code: 'RESOURCE_EXHAUSTED',
    });
  });
});
