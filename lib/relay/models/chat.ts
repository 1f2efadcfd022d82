import { parseJsonDocument } from '@/lib/http/json';
import { MessagesMeter } from '@/lib/vendors/anthropic/meter';
import { withPlainCallIds } from '@/lib/vendors/convert/chat/call-id';
import { chatOnAnthropic } from '@/lib/vendors/convert/chat-on-anthropic/converter';
import { chatOnGemini } from '@/lib/vendors/convert/chat-on-gemini/converter';
import { GeminiMeter } from '@/lib/vendors/gemini/meter';
import { geminiPath } from '@/lib/vendors/gemini/requests';
import { ChatMeter } from '@/lib/vendors/openai/chat-meter';
import { chatRequest } from '@/lib/vendors/openai/requests';
import { heldOutput } from '@/lib/vendors/request-fields';
import { Prompt } from '@/lib/vendors/tokens/prompt';
import { validateDocument } from './json-body';
import { bodyFor, convertedLeg, OPENAI_TYPES } from './leg';
import { modelEndpoint } from './model-endpoint';
import { OPENAI } from './protocols';

const CHANNEL_TYPES = [...OPENAI_TYPES, 'anthropic', 'gemini'] as const;

export const chatEndpoint = modelEndpoint({
  path: '/v1/chat/completions',
  summary: 'Create a chat completion',
  body: chatRequest,
  protocol: OPENAI,
  async plan({ call }) {
    const document = parseJsonDocument(await call.readBody());
    const request = validateDocument(chatRequest, document);
    const prompt = new Prompt([request.messages, request.tools]);
    const streamed = request.stream === true;
    const output = heldOutput([request.max_tokens, request.max_completion_tokens], request.n);
    return {
      model: request.model,
      estimate: { ...prompt.roughUsage(), output },
      streamed,
      channelTypes: CHANNEL_TYPES,
      preferredTypes: OPENAI_TYPES,
      leg(target) {
        const source = { clientBody: document.value, call, target };
        if (target.channel.type === 'anthropic') {
          return convertedLeg(chatOnAnthropic, source, '/messages', new MessagesMeter(prompt));
        }
        if (target.channel.type === 'gemini') {
          const path = geminiPath(target.vendorModel, streamed ? 'streamGenerateContent?alt=sse' : 'generateContent');
          return convertedLeg(chatOnGemini, source, path, new GeminiMeter(prompt));
        }
        const hidesUsage = streamed && !request.stream_options?.include_usage;
        const changes = hidesUsage ? { stream_options: { ...request.stream_options, include_usage: true } } : {};
        return {
          request: { path: '/chat/completions', body: withPlainCallIds(bodyFor(document, target, changes)) },
          reading: { meter: new ChatMeter(prompt), hidesUsage },
        };
      },
    };
  },
});
