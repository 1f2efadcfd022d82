import { type Call, jsonReply } from '@/lib/http/call';
import { parseJsonDocument } from '@/lib/http/json';
import { freeCall } from '@/lib/relay/billed-call';
import type { Endpoint } from '@/lib/relay/endpoint';
import type { Target } from '@/lib/relay/routing';
import { MessagesMeter } from '@/lib/vendors/anthropic/meter';
import { messagesRequest } from '@/lib/vendors/anthropic/requests';
import { messagesOnOpenai } from '@/lib/vendors/convert/messages-on-openai/converter';
import { estimateInput } from '@/lib/vendors/meter';
import { ChatMeter } from '@/lib/vendors/openai/chat-meter';
import { heldOutput } from '@/lib/vendors/request-fields';
import { Prompt } from '@/lib/vendors/tokens/prompt';
import { validateDocument } from './json-body';
import { bodyFor, convertedLeg, featureHeaders, OPENAI_TYPES } from './leg';
import { modelEndpoint } from './model-endpoint';
import { passOn } from './plain-reply';
import { ANTHROPIC } from './protocols';

const CHANNELS = { channelTypes: ['anthropic', ...OPENAI_TYPES], preferredTypes: ['anthropic'] } as const;

async function readMessages(call: Call) {
  const document = parseJsonDocument(await call.readBody());
  const request = validateDocument(messagesRequest, document);
  return {
    request,
    clientBody: document.value,
    prompt: new Prompt([request.system, request.messages, request.tools]),
    asSent: (path: string, target: Target) => ({
      path: call.query.get('beta') === 'true' ? `${path}?beta=true` : path,
      headers: featureHeaders(call, 'anthropic-'),
      body: bodyFor(document, target),
    }),
  };
}

const createMessage = modelEndpoint({
  path: '/v1/messages',
  summary: 'Create a message',
  body: messagesRequest,
  protocol: ANTHROPIC,
  async plan({ call }) {
    const { request, clientBody, prompt, asSent } = await readMessages(call);
    return {
      model: request.model,
      estimate: { ...prompt.roughUsage(), output: heldOutput([request.max_tokens]) },
      streamed: request.stream === true,
      ...CHANNELS,
      leg: (target) =>
        target.channel.type === 'anthropic'
          ? { request: asSent('/messages', target), reading: { meter: new MessagesMeter(prompt) } }
          : convertedLeg(messagesOnOpenai, { clientBody, call, target }, '/chat/completions', new ChatMeter(prompt)),
    };
  },
});

const countTokens: Endpoint = {
  method: 'POST',
  path: '/v1/messages/count_tokens',
  summary: 'Count the input tokens of a message, free of charge',
  body: messagesRequest.omit({ max_tokens: true, stream: true }),
  errorBody: ANTHROPIC.errorBody,
  async handle(exchange) {
    const { request, prompt, asSent } = await readMessages(exchange.call);
    return freeCall(exchange, { model: request.model, ...CHANNELS }, async (target) =>
      target.channel.type === 'anthropic'
        ? passOn(target, asSent('/messages/count_tokens', target))
        : jsonReply({ input_tokens: (await estimateInput(prompt)).input }),
    );
  },
};

export const messagesEndpoints = [createMessage, countTokens];
