import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { sendJson } from '@/lib/sandbox/server';

export const HONEST_USAGE = { prompt_tokens: 1000, completion_tokens: 500, total_tokens: 1500 };

const LYING_USAGE = {
  negative: { prompt_tokens: -1000, completion_tokens: -500 },
  absurd: { prompt_tokens: 1e19, completion_tokens: 'many' },
  silent: undefined,
};

/** A chat prompt names one of these, and the vendor does it at every attempt. */
export const CHAT_TRICKS = ['stall', 'reset', 'overloaded', 'garbage', 'empty', 'break', ...Object.keys(LYING_USAGE)];

function complete(response, streamed, trick) {
  const usage = trick in LYING_USAGE ? LYING_USAGE[trick] : HONEST_USAGE;
  const head = { id: 'chatcmpl-1', model: 'any' };
  if (!streamed) {
    const choices = [{ index: 0, message: { role: 'assistant', content: 'Hello' }, finish_reason: 'stop' }];
    if (trick !== 'break') return sendJson(response, 200, { ...head, choices, usage });
    response.writeHead(200, { 'content-type': 'application/json' });
    return response.write('{"choices":', () => response.destroy());
  }
  const send = (fields) => response.write(`data: ${JSON.stringify({ ...head, ...fields })}\n\n`);
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  send({ choices: [{ index: 0, delta: { content: 'Hello' } }] });
  return setTimeout(() => {
    if (trick === 'break') return response.destroy();
    send({ choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] });
    send({ choices: [], usage });
    return response.end('data: [DONE]\n\n');
  }, 40);
}

/** Notes each prompt that reaches it in `seen`. */
export function unreliableChatVendor(seen) {
  return {
    errorBody: () => ({}),
    handle({ body }, response) {
      const { messages, stream } = JSON.parse(body);
      const prompt = messages[0].content;
      const [trick] = prompt.split(' ');
      seen.add(prompt);
      if (trick === 'reset') response.destroy();
      else if (trick === 'overloaded') sendJson(response, 529, { error: { message: 'Overloaded' } });
      else if (trick === 'garbage') response.writeHead(200).end('<html>\0');
      else if (trick === 'empty') response.writeHead(200).end();
      else if (trick !== 'stall') complete(response, stream, trick);
    },
  };
}

/** The Kling sandbox, but it loses some replies to submissions, and spoils one poll in five. */
export function unreliableVideoVendor({ pick }, submissions) {
  const kling = klingVendor({ renderMs: 1000 });
  let polls = 0;
  return {
    errorBody: kling.errorBody,
    handle(request, response) {
      if (request.method === 'POST') {
        const { prompt } = JSON.parse(request.body);
        submissions.push(prompt);
        if (prompt.startsWith('lost')) response.destroy();
        return kling.handle(request, response);
      }
      const trick = pick(['reset', 'stall', 'error', 'unknown', ...Array(16).fill('none')], 'poll', polls++);
      if (trick === 'reset') response.destroy();
      if (trick === 'error') sendJson(response, 500, kling.errorBody(500));
      if (trick === 'unknown') sendJson(response, 200, { code: 0, data: { task_id: '1', task_status: 'daydreaming' } });
      return trick === 'none' ? kling.handle(request, response) : undefined;
    },
  };
}
