import type { Usage } from '@/lib/pricing/usage';
import type { Failure } from '../failure';
import type { Piece, ReplyHead, ReplyWriter, StreamWriter } from '../pieces';

const FINISH_REASONS = { end: 'stop', length: 'length', tools: 'tool_calls', filtered: 'content_filter' };
const ANTHROPIC_OVERLOADED = 529;

export const chatWriter: ReplyWriter = { whole, stream, error };

function envelope(head: ReplyHead, object: string) {
  return { id: `chatcmpl-${head.serial}`, object, created: Math.floor(Date.now() / 1000), model: head.model };
}

function usageOf(usage: Usage) {
  const { input = 0, output = 0 } = usage;
  return {
    prompt_tokens: input,
    completion_tokens: output,
    total_tokens: input + output,
    prompt_tokens_details: {
      cached_tokens: usage.cached ?? 0,
      cache_write_tokens: usage.cacheWrite || undefined,
      audio_tokens: usage.audioInput || undefined,
      image_tokens: usage.imageInput || undefined,
    },
    completion_tokens_details: { reasoning_tokens: usage.reasoning ?? 0, image_tokens: usage.imageOutput || undefined },
  };
}

function toolCallOf({ id, name }: Extract<Piece, { kind: 'call' }>) {
  return { id, type: 'function', function: { name, arguments: '' } };
}

function imageOf(url: string) {
  return { type: 'image_url', image_url: { url } };
}

function finishOf({ cause, vendorReason }: Extract<Piece, { kind: 'stop' }>) {
  return { finish_reason: FINISH_REASONS[cause], native_finish_reason: vendorReason };
}

function whole(head: ReplyHead, pieces: Piece[], usage: Usage): object {
  let content = '';
  let reasoning = '';
  let finish = { finish_reason: FINISH_REASONS.end };
  const images: object[] = [];
  const calls: ReturnType<typeof toolCallOf>[] = [];
  for (const piece of pieces) {
    if (piece.kind === 'text') content += piece.text;
    else if (piece.kind === 'reasoning') reasoning += piece.text;
    else if (piece.kind === 'image') images.push(imageOf(piece.url));
    else if (piece.kind === 'call') calls.push(toolCallOf(piece));
    else if (piece.kind === 'stop') finish = finishOf(piece);
    else {
      const call = calls[piece.call];
      if (call) call.function.arguments += piece.json;
    }
  }
  const message = {
    role: 'assistant',
    content: content === '' && calls.length > 0 ? null : content,
    refusal: null,
    reasoning_content: reasoning || undefined,
    tool_calls: calls.length > 0 ? calls : undefined,
    images: images.length > 0 ? images : undefined,
  };
  return {
    ...envelope(head, 'chat.completion'),
    choices: [{ index: 0, message, logprobs: null, ...finish }],
    usage: usageOf(usage),
  };
}

function deltaOf(piece: Exclude<Piece, { kind: 'stop' }>): object {
  switch (piece.kind) {
    case 'text':
      return { content: piece.text };
    case 'reasoning':
      return { reasoning_content: piece.text };
    case 'image':
      return { images: [imageOf(piece.url)] };
    case 'call':
      return { tool_calls: [{ index: piece.call, ...toolCallOf(piece) }] };
    case 'arguments':
      return { tool_calls: [{ index: piece.call, function: { arguments: piece.json } }] };
  }
}

function frame(data: object): string {
  return `data: ${JSON.stringify(data)}\n\n`;
}

function stream(head: ReplyHead): StreamWriter {
  const base = envelope(head, 'chat.completion.chunk');
  const chunk = (delta: object, finish: object = { finish_reason: null }) =>
    frame({ ...base, choices: [{ index: 0, delta, logprobs: null, ...finish }] });
  let opening = chunk({ role: 'assistant', content: '' });
  return {
    write(pieces) {
      let events = opening;
      opening = '';
      for (const piece of pieces) events += piece.kind === 'stop' ? chunk({}, finishOf(piece)) : chunk(deltaOf(piece));
      return events;
    },
    close: (usage) =>
      `${head.includeUsage ? frame({ ...base, choices: [], usage: usageOf(usage) }) : ''}data: [DONE]\n\n`,
    fail: (failure) => frame(error(failure).body),
  };
}

function error({ status, message, code }: Failure) {
  const type = status === 429 ? 'rate_limit_error' : status >= 500 ? 'server_error' : 'invalid_request_error';
  // Clients shorten the conversation when they see OpenAI's code for this.
  const tooLong = /prompt is too long|input token count.{0,40}exceeds/i.test(message);
  return {
    status: status === ANTHROPIC_OVERLOADED ? 503 : status,
    body: { error: { message, type, param: null, code: tooLong ? 'context_length_exceeded' : (code ?? null) } },
  };
}
