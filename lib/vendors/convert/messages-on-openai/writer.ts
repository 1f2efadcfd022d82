import { ApiError } from '@/lib/errors';
import type { Usage } from '@/lib/pricing/usage';
import type { Failure } from '../failure';
import { parseObject } from '../parse';
import type { Piece, ReplyHead, StopCause } from '../pieces';
import { signatureFor } from './signature';

const STOP_REASONS = { end: 'end_turn', length: 'max_tokens', tools: 'tool_use', filtered: 'refusal' };

const ERROR_TYPES = new Map([
  [401, 'authentication_error'],
  [402, 'billing_error'],
  [403, 'permission_error'],
  [404, 'not_found_error'],
  [413, 'request_too_large'],
  [429, 'rate_limit_error'],
  [503, 'overloaded_error'],
  [504, 'timeout_error'],
]);

/** Anthropic's `input_tokens` leaves out what was read from or written to the cache. */
export function usageOf({ input = 0, cached = 0, cacheWrite = 0, output = 0, reasoning }: Usage) {
  return {
    input_tokens: Math.max(0, input - cached - cacheWrite),
    cache_creation_input_tokens: cacheWrite,
    cache_read_input_tokens: cached,
    output_tokens: output,
    output_tokens_details: reasoning ? { thinking_tokens: reasoning } : undefined,
  };
}

/** OpenAI does not say which stop sequence matched, or that one did. */
export function stopOf(cause: StopCause | undefined) {
  return { stop_reason: cause ? STOP_REASONS[cause] : null, stop_sequence: null };
}

export function messageOf(head: ReplyHead, content: object[], cause: StopCause | undefined, usage: Usage): object {
  const { serial, model } = head;
  return {
    id: `msg_${serial}`,
    type: 'message',
    role: 'assistant',
    model,
    content,
    ...stopOf(cause),
    usage: usageOf(usage),
  };
}

export function wholeMessage(head: ReplyHead, pieces: Piece[], usage: Usage): object {
  const cause = pieces.find((piece) => piece.kind === 'stop')?.cause;
  const content = pieces.flatMap((piece, index): object[] => {
    if (piece.kind === 'text') return [{ type: 'text', text: piece.text }];
    if (piece.kind === 'reasoning')
      return [{ type: 'thinking', thinking: piece.text, signature: signatureFor(piece.field) }];
    if (piece.kind !== 'call') return [];
    const next = pieces[index + 1];
    const input = next?.kind === 'arguments' ? parseObject(next.json) : {};
    if (!input && cause !== 'length') {
      throw new ApiError('vendor_error', `The model called ${piece.name} with arguments that are not a JSON object`);
    }
    return [{ type: 'tool_use', id: piece.id, name: piece.name, input: input ?? {} }];
  });
  return messageOf(head, content, cause, usage);
}

export function messagesError({ status, message, code }: Failure) {
  const type = ERROR_TYPES.get(status) ?? (status >= 500 ? 'api_error' : 'invalid_request_error');
  // Claude Code compacts the conversation when it reads Anthropic's wording for this.
  const tooLong = code === 'context_length_exceeded' || /maximum context length/i.test(message);
  return {
    status,
    body: { type: 'error', error: { type, message: tooLong ? `prompt is too long: ${message}` : message } },
  };
}
