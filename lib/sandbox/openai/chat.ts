import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { z } from 'zod';
import {
  answerTo,
  dataEvent,
  type ModelSandboxOptions,
  sampleArguments,
  sandboxTokens,
  sendStream,
  spokenText,
} from '../models/conversation';
import { checkedJson, Refusal } from '../models/refusal';
import { type SandboxRequest, sendJson } from '../server';

const AUDIO_PART_TOKENS = 50;
const IMAGE_PART_TOKENS = 85;
const REASONING_TOKENS = 32;

const UNREAD_FIELDS = `audio frequency_penalty logit_bias logprobs metadata modalities parallel_tool_calls prediction
  presence_penalty prompt_cache_key response_format safety_identifier seed service_tier stop store top_logprobs top_p user
  verbosity web_search_options`.split(/\s+/);

const part = z.looseObject({ type: z.enum(['text', 'image_url', 'input_audio', 'file', 'refusal']) });

const chatSchema = z.strictObject({
  ...Object.fromEntries(UNREAD_FIELDS.map((name) => [name, z.unknown().optional()])),
  model: z.string().min(1),
  messages: z
    .array(
      z.looseObject({
        role: z.enum(['system', 'developer', 'user', 'assistant', 'tool']),
        content: z.union([z.string(), z.array(part)]).nullish(),
      }),
    )
    .min(1),
  max_tokens: z.int().positive().nullish(),
  max_completion_tokens: z.int().positive().nullish(),
  n: z.int().min(1).max(128).nullish(),
  temperature: z.number().min(0).max(2).nullish(),
  reasoning_effort: z.enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh']).nullish(),
  stream: z.boolean().nullish(),
  stream_options: z.looseObject({ include_usage: z.boolean().optional() }).nullish(),
  tools: z
    .array(z.object({ type: z.literal('function'), function: z.looseObject({ name: z.string().min(1) }) }))
    .nullish(),
  tool_choice: z.unknown().optional(),
});

type Chat = z.output<typeof chatSchema>;

function usageOf(chat: Chat, answerTokens: number) {
  const parts = chat.messages.flatMap(({ content }) => (Array.isArray(content) ? content : []));
  const count = (type: string) => parts.filter((each) => each.type === type).length;
  const audio = count('input_audio') * AUDIO_PART_TOKENS;
  const image = count('image_url') * IMAGE_PART_TOKENS;
  const reasoning = chat.reasoning_effort && chat.reasoning_effort !== 'none' ? REASONING_TOKENS : 0;
  const prompt = sandboxTokens(spokenText(chat.messages)) + audio + image;
  const completion = answerTokens * (chat.n ?? 1) + reasoning;
  return {
    prompt_tokens: prompt,
    completion_tokens: completion,
    total_tokens: prompt + completion,
    prompt_tokens_details: { cached_tokens: 0, audio_tokens: audio, image_tokens: image },
    completion_tokens_details: { reasoning_tokens: reasoning },
  };
}

/** Calls the first tool when the user spoke last, and otherwise answers in words. */
function turnOf(chat: Chat) {
  const last = chat.messages.at(-1);
  const tool = last?.role === 'user' && chat.tool_choice !== 'none' ? chat.tools?.[0]?.function : undefined;
  if (!tool) {
    const { pieces, text, truncated } = answerTo(last, chat.max_completion_tokens ?? chat.max_tokens);
    const deltas = pieces.map((content) => ({ content }));
    return { message: { content: text }, deltas, finish_reason: truncated ? 'length' : 'stop' };
  }
  const input = JSON.stringify(sampleArguments(tool.parameters));
  const call = { id: `call_${randomUUID()}`, type: 'function', function: { name: tool.name, arguments: input } };
  const deltas = [
    { tool_calls: [{ index: 0, ...call, function: { name: tool.name, arguments: '' } }] },
    { tool_calls: [{ index: 0, function: { arguments: input } }] },
  ];
  return { message: { content: null, tool_calls: [call] }, deltas, finish_reason: 'tool_calls' };
}

export function completeChat(request: SandboxRequest, response: ServerResponse, options: ModelSandboxOptions) {
  const chat = checkedJson(chatSchema, request);
  if (chat.stream_options && !chat.stream) throw new Refusal(400, 'stream_options: Only allowed when stream is true');
  const { message, deltas, finish_reason } = turnOf(chat);
  const usage = usageOf(chat, deltas.length);
  const head = { id: `chatcmpl-${randomUUID()}`, created: Math.floor(Date.now() / 1000), model: chat.model };
  const indexes = Array.from({ length: chat.n ?? 1 }, (_, index) => index);
  if (!chat.stream) {
    const choices = indexes.map((index) => ({ index, message: { role: 'assistant', ...message }, finish_reason }));
    return sendJson(response, 200, { ...head, object: 'chat.completion', choices, usage });
  }
  const chunk = (fields: object) => dataEvent({ ...head, object: 'chat.completion.chunk', ...fields });
  const choiceChunks = indexes.flatMap((index) => [
    ...[{ role: 'assistant', content: '' }, ...deltas].map((delta) =>
      chunk({ choices: [{ index, delta, finish_reason: null }] }),
    ),
    chunk({ choices: [{ index, delta: {}, finish_reason }] }),
  ]);
  const usageChunks = chat.stream_options?.include_usage ? [chunk({ choices: [], usage })] : [];
  return sendStream(response, [...choiceChunks, ...usageChunks, 'data: [DONE]\n\n'], options);
}
