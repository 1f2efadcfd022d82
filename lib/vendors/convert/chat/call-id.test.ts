import { expect, it } from 'vitest';
import { readCallId, signedCallId, withPlainCallIds } from './call-id';

const id = signedCallId('call_1', { gemini: 'c2ln+/==' });

it('carries a signature in the characters that ids are made of', () => {
  expect(id).toMatch(/^[\w-]+$/);
  expect(readCallId(id)).toEqual({ id: 'call_1', gemini: 'c2ln+/==' });
  expect(readCallId(id.slice(0, 25))).toEqual({ id: 'call_1' });
});

it('shortens ids for an OpenAI channel, and leaves text that quotes one alone', () => {
  const body = (callId) =>
    JSON.stringify(
      [{ tool_calls: [{ id: callId }] }, { tool_call_id: callId, content: JSON.stringify({ id }) }],
      null,
      1,
    );
  expect(withPlainCallIds(Buffer.from(body(id))).toString()).toBe(body('call_1'));
});
