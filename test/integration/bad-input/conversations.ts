// Valid requests with tools, images and several turns, so that their mutations reach every part of a converter.
import { IMAGE } from '../../support/video';

const parameters = { type: 'object', properties: { city: { type: 'string' } }, required: ['city'] };
const question = { type: 'text', text: 'What is the weather here?' };

export const CHAT = {
  messages: [
    { role: 'system', content: 'Be brief.' },
    { role: 'user', content: [question, { type: 'image_url', image_url: { url: 'data:image/png;base64,AAAA' } }] },
    {
      role: 'assistant',
      tool_calls: [{ id: 'call_1', type: 'function', function: { name: 'weather', arguments: '{"city":"Oslo"}' } }],
    },
    { role: 'tool', tool_call_id: 'call_1', content: 'Rain' },
  ],
  tools: [{ type: 'function', function: { name: 'weather', parameters } }],
};

export const MESSAGES = {
  system: 'Be brief.',
  messages: [
    { role: 'user', content: [question, { type: 'image', source: { type: 'url', url: IMAGE } }] },
    { role: 'assistant', content: [{ type: 'tool_use', id: 'toolu_1', name: 'weather', input: { city: 'Oslo' } }] },
    { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'toolu_1', content: 'Rain' }] },
  ],
  tools: [{ name: 'weather', input_schema: parameters }],
};

export const GEMINI_CONTENT = { role: 'user', parts: [{ text: 'Hi' }] };
