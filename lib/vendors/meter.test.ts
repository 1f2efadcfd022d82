import { describe, expect, test } from 'vitest';
import { MessagesMeter } from './anthropic/meter';
import { readAnthropicUsage } from './anthropic/usage';
import { GeminiMeter } from './gemini/meter';
import { readGeminiUsage } from './gemini/usage';
import { ChatMeter } from './openai/chat-meter';
import { ResponsesMeter } from './openai/responses-meter';
import { readOpenAiUsage } from './openai/usage';
import { Prompt } from './tokens/prompt';

const totalOf = (Meter, events) => {
  const meter = new Meter(new Prompt('one two three'));
  for (const event of events) meter.readEvent(event);
  return meter.total();
};

describe('OpenAI and compatible usage', () => {
  const chat = (prompt_tokens, completion_tokens, total_tokens, more = {}) => ({
    prompt_tokens,
    completion_tokens,
    total_tokens,
    ...more,
  });
  const cached = (cached_tokens) => ({ prompt_tokens_details: { cached_tokens } });
  const reasoning = (reasoning_tokens) => ({ completion_tokens_details: { reasoning_tokens } });

  test.each([
    [
      'parts within totals',
      chat(100, 50, 150, { ...cached(80), ...reasoning(30) }),
      { input: 100, cached: 80, output: 50, reasoning: 30 },
    ],
    [
      'a cache hit given twice',
      chat(90, 5, 95, { ...cached(64), prompt_cache_hit_tokens: 64 }),
      { input: 90, cached: 64, output: 5 },
    ],
    ['reasoning outside the completion', chat(10, 40, 70, reasoning(20)), { input: 10, output: 60, reasoning: 20 }],
    ['the same with no total', chat(10, 2, undefined, reasoning(20)), { input: 10, output: 22, reasoning: 20 }],
    ['thinking shown only in the total', chat(30, 10, 100), { input: 30, output: 70, reasoning: 60 }],
    [
      'reasoning above a confirmed completion',
      chat(40, 10, 50, reasoning(11)),
      { input: 40, output: 10, reasoning: 10 },
    ],
    ['a cache larger than the prompt', chat(10, 20, 30, cached(150)), { input: 160, cached: 150, output: 20 }],
    ['the same, counted in the total', chat(10, 20, 180, cached(150)), { input: 160, cached: 150, output: 20 }],
    [
      "Qwen's cache writes",
      chat(90, 5, 95, { prompt_tokens_details: { cache_creation_input_tokens: 70 } }),
      { input: 90, cacheWrite: 70, output: 5 },
    ],
    ['zeros', chat(0, 0, 0), undefined],
    ['impossible counts', chat(-5, 1e19, 'many'), undefined],
  ])('%s', (_name, reported, expected) => {
    expect(readOpenAiUsage(reported)).toEqual(expected);
  });

  test('a stream keeps its usage when a chunk with none follows', async () => {
    const events = [
      { choices: [{ delta: { content: 'Hi' }, finish_reason: 'stop' }] },
      { choices: [], usage: chat(7, 3, 10) },
      { choices: [{ delta: {} }], usage: null },
    ];
    expect(await totalOf(ChatMeter, events)).toEqual({ usage: { input: 7, output: 3 }, source: 'reported' });
  });

  test('a stream with no usage is estimated from the prompt, the reasoning and the answer', async () => {
    const events = [
      { choices: [{ delta: { reasoning_content: 'let me think' } }] },
      { choices: [{ delta: { content: 'four five' } }] },
    ];
    expect(await totalOf(ChatMeter, events)).toEqual({
      usage: { input: 3, output: 5, reasoning: 3 },
      source: 'estimated',
    });
  });

  test("the vendor's count of searches wins over the items seen", async () => {
    const output = [{ type: 'web_search_call' }, { type: 'web_search_call' }, { type: 'file_search_call' }];
    const response = {
      output,
      tool_usage: { web_search: { num_requests: 1 } },
      usage: { input_tokens: 9, output_tokens: 2 },
    };
    const events = [
      ...output.map((item) => ({ type: 'response.output_item.done', item })),
      { type: 'response.completed', response },
    ];
    expect((await totalOf(ResponsesMeter, events)).usage.toolCalls).toEqual({ web_search: 1, file_search: 1 });
  });
});

describe('Anthropic usage', () => {
  const pass = (type, input_tokens, output_tokens, more = {}) => ({ type, input_tokens, output_tokens, ...more });
  const usage = {
    input_tokens: 2,
    cache_creation_input_tokens: 300,
    cache_creation: { ephemeral_1h_input_tokens: 100 },
    output_tokens: 1,
  };
  const start = { type: 'message_start', message: { usage } };

  test('later fields replace earlier ones, and null replaces nothing', async () => {
    const later = {
      input_tokens: null,
      cache_creation_input_tokens: 350,
      cache_read_input_tokens: 40,
      output_tokens: 9,
    };
    expect(
      await totalOf(MessagesMeter, [
        start,
        { type: 'message_delta', delta: { stop_reason: 'end_turn' }, usage: later },
      ]),
    ).toEqual({
      usage: { input: 392, cached: 40, cacheWrite: 350, cacheWrite1h: 100, output: 9 },
      source: 'reported',
    });
  });

  test('a cut stream keeps the reported input and estimates the output', async () => {
    expect(await totalOf(MessagesMeter, [start, { type: 'content_block_delta', delta: { text: 'a b c d' } }])).toEqual({
      usage: { input: 302, cacheWrite: 300, cacheWrite1h: 100, output: 4 },
      source: 'estimated',
    });
  });

  test('compaction is added, and an advisor is kept apart', () => {
    const iterations = [
      pass('compaction', 5000, 100),
      pass('advisor_message', 70, 8, { model: 'big' }),
      pass('message', 20, 5),
    ];
    expect(readAnthropicUsage({ input_tokens: 20, output_tokens: 5, iterations })).toEqual({
      input: 5020,
      output: 105,
      otherModels: [{ model: 'big', usage: { input: 70, output: 8 } }],
    });
  });

  test('after a fallback only the top level counts', () => {
    const iterations = [pass('message', 20, 1), pass('fallback_message', 21, 5)];
    expect(readAnthropicUsage({ input_tokens: 21, output_tokens: 5, iterations })).toEqual({ input: 21, output: 5 });
  });
});

describe('Gemini usage', () => {
  test('tool prompts are input, and thoughts are output', () => {
    const promptTokensDetails = [{ modality: 'AUDIO', tokenCount: 6 }];
    const reported = {
      promptTokenCount: 10,
      toolUsePromptTokenCount: 5,
      candidatesTokenCount: 20,
      thoughtsTokenCount: 500,
      promptTokensDetails,
    };
    expect(readGeminiUsage(reported)).toEqual({ input: 15, audioInput: 6, output: 520, reasoning: 500 });
  });

  test('the last report with counts replaces the whole of the others', async () => {
    const events = [
      { usageMetadata: { promptTokenCount: 160, candidatesTokenCount: 20 } },
      { candidates: [{ finishReason: 'STOP' }], usageMetadata: { promptTokenCount: 80, thoughtsTokenCount: 7 } },
      { usageMetadata: { trafficType: 'ON_DEMAND' } },
    ];
    expect((await totalOf(GeminiMeter, events)).usage).toEqual({ input: 80, output: 7, reasoning: 7 });
  });
});
