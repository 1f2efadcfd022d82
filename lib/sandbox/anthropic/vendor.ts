import { createHash, randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import {
  answerTo,
  type ModelSandboxOptions,
  namedEvent,
  sampleArguments,
  sandboxTokens,
  sendStream,
  spokenText,
} from '../models/conversation';
import { checkedJson, Refusal, refusingVendor } from '../models/refusal';
import { type SandboxRequest, type SandboxVendor, sendJson } from '../server';

const MODELS = ['claude-sonnet-4-5', 'claude-haiku-4-5'];
const THOUGHT = 'The sandbox needs no thought.';
const UNREAD_FIELDS =
  'cache_control container context_management metadata output_config service_tier stop_sequences top_k top_p'.split(
    ' ',
  );
const ERROR_TYPES: Record<number, string> = {
  400: 'invalid_request_error',
  401: 'authentication_error',
  402: 'billing_error',
  403: 'permission_error',
  404: 'not_found_error',
  429: 'rate_limit_error',
  529: 'overloaded_error',
};

const content = z.union([z.string(), z.array(z.looseObject({ type: z.string() }))]);

const countSchema = z.strictObject({
  ...Object.fromEntries(UNREAD_FIELDS.map((name) => [name, z.unknown().optional()])),
  model: z.string().min(1),
  messages: z.array(z.strictObject({ role: z.enum(['user', 'assistant']), content })).min(1),
  system: content.optional(),
  thinking: z.looseObject({ type: z.string(), budget_tokens: z.int().min(1024).optional() }).optional(),
  tools: z.array(z.looseObject({ name: z.string().min(1) })).optional(),
  tool_choice: z.looseObject({ type: z.enum(['auto', 'any', 'tool', 'none']) }).optional(),
});

const messageSchema = countSchema.extend({
  max_tokens: z.int().nonnegative(),
  temperature: z.number().min(0).max(1).optional(),
  stream: z.boolean().optional(),
});

type Message = z.output<typeof messageSchema>;

function authenticate({ headers }: SandboxRequest): void {
  const key = headers['x-api-key'];
  if (!key || key.includes('revoked')) throw new Refusal(401, 'invalid x-api-key');
  if (key.includes('broke')) throw new Refusal(400, 'Your credit balance is too low to access the Anthropic API.');
  if (!headers['anthropic-version']) throw new Refusal(400, 'anthropic-version: header is required');
}

/** Each block of the reply, whole and as a stream gives it. */
function turnOf(body: Message) {
  const last = body.messages.at(-1);
  const answersTool = Array.isArray(last?.content) && last.content.some(({ type }) => type === 'tool_result');
  const tool = answersTool || body.tool_choice?.type === 'none' ? undefined : body.tools?.[0];
  const thought = {
    whole: { type: 'thinking', thinking: THOUGHT, signature: 'sandbox' },
    start: { type: 'thinking', thinking: '', signature: '' },
    deltas: [
      { type: 'thinking_delta', thinking: THOUGHT },
      { type: 'signature_delta', signature: 'sandbox' },
    ],
  };
  const thoughts = body.thinking && body.thinking.type !== 'disabled' ? [thought] : [];
  if (tool) {
    const start = { type: 'tool_use', id: `toolu_${randomUUID()}`, name: tool.name, input: {} };
    const input = sampleArguments(tool.input_schema);
    const deltas = [{ type: 'input_json_delta', partial_json: JSON.stringify(input) }];
    return { blocks: [...thoughts, { whole: { ...start, input }, start, deltas }], stop_reason: 'tool_use' };
  }
  const { pieces, text, truncated } = answerTo(last, body.max_tokens);
  const deltas = pieces.map((piece) => ({ type: 'text_delta', text: piece }));
  const blocks = [...thoughts, { whole: { type: 'text', text }, start: { type: 'text', text: '' }, deltas }];
  return { blocks, stop_reason: truncated ? 'max_tokens' : 'end_turn' };
}

/** Anthropic. It takes any key but one that contains "revoked" or "broke", and caches a marked system prompt. */
export function anthropicSandbox(options: ModelSandboxOptions = {}): SandboxVendor {
  const cachedPrompts = new LRUCache<string, true>({ max: 1000 });

  function inputUsage({ system, messages }: Message) {
    if (!Array.isArray(system) || !system.some((block) => block.cache_control)) {
      return { input_tokens: sandboxTokens(spokenText([system, messages])) };
    }
    const digest = createHash('sha256').update(spokenText(system)).digest('hex');
    const field = cachedPrompts.has(digest) ? 'cache_read_input_tokens' : 'cache_creation_input_tokens';
    cachedPrompts.set(digest, true);
    return { input_tokens: sandboxTokens(spokenText(messages)), [field]: sandboxTokens(spokenText(system)) };
  }

  const errorBody = ({ status, message }: Refusal) => ({
    type: 'error',
    error: { type: ERROR_TYPES[status] ?? 'api_error', message },
  });

  return refusingVendor(errorBody, (request, response) => {
    authenticate(request);
    const route = `${request.method} ${request.url.pathname}`;
    if (route === 'GET /v1/models') {
      return sendJson(response, 200, { data: MODELS.map((id) => ({ id, type: 'model' })), has_more: false });
    }
    if (route === 'POST /v1/messages/count_tokens') {
      const { system, messages } = checkedJson(countSchema, request);
      return sendJson(response, 200, { input_tokens: sandboxTokens(spokenText([system, messages])) });
    }
    if (route !== 'POST /v1/messages') throw new Refusal(404, 'Not found');

    const body = checkedJson(messageSchema, request);
    if ((body.thinking?.budget_tokens ?? -1) >= body.max_tokens) {
      throw new Refusal(400, 'max_tokens: Must be greater than thinking.budget_tokens');
    }
    const { blocks, stop_reason } = turnOf(body);
    const usage = { ...inputUsage(body), output_tokens: blocks.reduce((sum, { deltas }) => sum + deltas.length, 0) };
    const head = {
      id: `msg_${randomUUID()}`,
      type: 'message',
      role: 'assistant',
      model: body.model,
      stop_sequence: null,
    };
    if (!body.stream) {
      return sendJson(response, 200, { ...head, content: blocks.map(({ whole }) => whole), stop_reason, usage });
    }
    const events = [
      {
        type: 'message_start',
        message: { ...head, content: [], stop_reason: null, usage: { ...usage, output_tokens: 1 } },
      },
      { type: 'ping' },
      ...blocks.flatMap(({ start, deltas }, index) => [
        { type: 'content_block_start', index, content_block: start },
        ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
        { type: 'content_block_stop', index },
      ]),
      {
        type: 'message_delta',
        delta: { stop_reason, stop_sequence: null },
        usage: { output_tokens: usage.output_tokens },
      },
      { type: 'message_stop' },
    ];
    return sendStream(response, events.map(namedEvent), options);
  });
}
