// The chat vendor of every contestant. It does as little as it can, so that the gateways are what is measured.
import { createServer, type ServerResponse } from 'node:http';
import { MODEL } from '@/bench/work';

const CHUNKS = 100;
const SLOW_CHUNK_EVERY_MS = 1000;
/** The options of a request lie in its first or last bytes, around the messages. */
const EDGE_BYTES = 256;

const head = { id: 'chatcmpl-bench', created: 1_750_000_000, model: MODEL, system_fingerprint: 'fp_bench' };
const usage = { prompt_tokens: 30, completion_tokens: CHUNKS, total_tokens: 30 + CHUNKS };
const message = { role: 'assistant', content: ' word'.repeat(CHUNKS) };
const plain = Buffer.from(
  JSON.stringify({
    ...head,
    object: 'chat.completion',
    choices: [{ index: 0, message, finish_reason: 'stop' }],
    usage,
  }),
);
const event = (fields: object) =>
  Buffer.from(`data: ${JSON.stringify({ ...head, object: 'chat.completion.chunk', ...fields })}\n\n`);
const word = event({ choices: [{ index: 0, delta: { content: ' word' }, finish_reason: null }] });
const stop = event({ choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] });
const usageEvent = event({ choices: [], usage });

function stream(response: ServerResponse, options: string): void {
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  const finish = () => {
    response.write(stop);
    if (options.includes('include_usage')) response.write(usageEvent);
    response.end('data: [DONE]\n\n');
  };
  let secondsLeft = Number(/seconds=(\d+)/.exec(options)?.[1] ?? 0);
  for (let sent = 0; sent < (secondsLeft ? 1 : CHUNKS); sent++) response.write(word);
  if (secondsLeft) {
    const timer = setInterval(() => (--secondsLeft > 0 ? response.write(word) : finish()), SLOW_CHUNK_EVERY_MS);
    response.once('close', () => clearInterval(timer));
  } else finish();
}

createServer({ keepAliveTimeout: 120_000 }, (request, response) => {
  let options = '';
  request.on('data', (chunk: Buffer) => {
    const start = options ? '' : chunk.toString('latin1', 0, EDGE_BYTES);
    options += start + chunk.toString('latin1', Math.max(0, chunk.length - EDGE_BYTES));
  });
  request.on('end', () => {
    if (options.includes('"stream":true')) stream(response, options);
    else response.writeHead(200, { 'content-type': 'application/json', 'content-length': plain.length }).end(plain);
  });
}).listen({ port: Number(process.env.PORT), host: '127.0.0.1', backlog: 4096 });
