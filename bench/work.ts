import type { Work } from '@/bench/load';

export const MODEL = 'gpt-4o-mini';

function chatBody(content: string, fields: object = {}): Buffer {
  const messages = [
    { role: 'system', content: 'You are a concise assistant.' },
    { role: 'user', content },
  ];
  return Buffer.from(JSON.stringify({ model: MODEL, messages, ...fields }));
}

const QUESTION = 'Name three things that a toll bridge needs, and say why.';
const PARAGRAPH = 'The "old" bridge, built in 1911, carries about 4,200 cars a day across the river.\n';

export const PLAIN: Work = { connections: 64, body: chatBody(QUESTION), ending: '}' };
export const STREAMED: Work = { connections: 64, body: chatBody(QUESTION, { stream: true }), ending: '[DONE]' };
export const LARGE: Work = { ...PLAIN, connections: 16, body: chatBody(''.padEnd(400 * 1024, PARAGRAPH)) };

/** The vendor spreads its chunks over this many seconds. */
export function slowStream(connections: number, seconds: number): Work {
  return { ...STREAMED, connections, body: chatBody(QUESTION, { stream: true, user: `seconds=${seconds}` }) };
}
