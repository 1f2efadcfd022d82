import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import {
  answerTo,
  type ModelSandboxOptions,
  namedEvent,
  sandboxTokens,
  sendStream,
  spokenText,
} from '../models/conversation';
import { checkedJson, Refusal } from '../models/refusal';
import { type SandboxRequest, sendJson } from '../server';

const MAX_STORED_RESPONSES = 10_000;

const responseSchema = z.object({
  model: z.string().min(1),
  input: z.union([z.string(), z.array(z.looseObject({}))]),
  instructions: z.string().nullish(),
  max_output_tokens: z.int().min(16).nullish(),
  previous_response_id: z.string().nullish(),
  store: z.boolean().nullish(),
  stream: z.boolean().nullish(),
  background: z.boolean().nullish(),
  tools: z.array(z.looseObject({ type: z.string() })).nullish(),
});

function compose(body: z.output<typeof responseSchema>, earlierTokens: number) {
  const { pieces, text } = answerTo(Array.isArray(body.input) ? body.input.at(-1) : body.input, body.max_output_tokens);
  const input = earlierTokens + sandboxTokens(spokenText([body.instructions, body.input]));
  const part = { type: 'output_text', text, annotations: [] };
  const message = {
    id: `msg_${randomUUID()}`,
    type: 'message',
    role: 'assistant',
    status: 'completed',
    content: [part],
  };
  const searched = body.tools?.some(({ type }) => type.startsWith('web_search')) ?? false;
  const finished = {
    id: `resp_${randomUUID().replaceAll('-', '')}`,
    object: 'response',
    created_at: Math.floor(Date.now() / 1000),
    model: body.model,
    status: 'completed',
    background: body.background ?? false,
    error: null,
    previous_response_id: body.previous_response_id ?? null,
    output: [message],
    tool_usage: { web_search: { num_requests: Number(searched) } },
    usage: { input_tokens: input, output_tokens: pieces.length, total_tokens: input + pieces.length },
  };
  const started = { ...finished, status: body.background ? 'queued' : 'in_progress', output: [], usage: null };
  const place = { item_id: message.id, output_index: 0, content_index: 0 };
  const events = [
    { type: 'response.created', response: started },
    { type: 'response.output_item.added', output_index: 0, item: { ...message, status: 'in_progress', content: [] } },
    { type: 'response.content_part.added', ...place, part: { ...part, text: '' } },
    ...pieces.map((delta) => ({ type: 'response.output_text.delta', ...place, delta })),
    { type: 'response.output_text.done', ...place, text },
    { type: 'response.output_item.done', output_index: 0, item: message },
    { type: 'response.completed', response: finished },
  ];
  return { started, finished, events: events.map((event, index) => namedEvent({ ...event, sequence_number: index })) };
}

/** The Responses API, which shows a stored response only to the key that made it. */
export function responsesSandbox(options: ModelSandboxOptions) {
  const stored = new LRUCache<string, ReturnType<typeof compose>['finished']>({ max: MAX_STORED_RESPONSES });

  function find(key: string, id: string) {
    const found = stored.get(`${key} ${id}`);
    if (!found) throw new Refusal(404, `Response with id '${id}' not found.`);
    return found;
  }

  return {
    create(key: string, request: SandboxRequest, response: ServerResponse) {
      const body = checkedJson(responseSchema, request);
      const earlier = body.previous_response_id ? find(key, body.previous_response_id) : undefined;
      const { started, finished, events } = compose(body, earlier?.usage.total_tokens ?? 0);
      if (body.store !== false) stored.set(`${key} ${finished.id}`, finished);
      if (body.stream) return sendStream(response, events, options);
      return sendJson(response, 200, body.background ? started : finished);
    },
    retrieve: find,
    remove(key: string, id: string) {
      stored.delete(`${key} ${find(key, id).id}`);
      return { id, object: 'response', deleted: true };
    },
  };
}
