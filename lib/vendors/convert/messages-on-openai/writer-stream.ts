import { parseObject } from '../parse';
import type { Piece, ReplyHead, StopCause, StreamWriter } from '../pieces';
import { signatureFor } from './signature';
import { messageOf, messagesError, stopOf, usageOf } from './writer';

type OpenBlock =
  { kind: 'text' } | { kind: 'reasoning'; signature: string } | { kind: 'call'; call: number; json: string };

function frame(type: string, data: object = {}): string {
  return `event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`;
}

/** Anthropic streams one block at a time, while OpenAI may interleave the arguments of several calls. */
export function messageStream(head: ReplyHead): StreamWriter {
  let started = false;
  let index = -1;
  let open: OpenBlock | undefined;
  let cause: StopCause | undefined;
  /** What arrived while the open call's arguments were incomplete. */
  let waiting: Piece[] = [];

  const delta = (content: object) => frame('content_block_delta', { index, delta: content });

  function closeBlock(): string {
    if (!open) return '';
    const signature = open.kind === 'reasoning' ? delta({ type: 'signature_delta', signature: open.signature }) : '';
    open = undefined;
    return signature + frame('content_block_stop', { index });
  }

  function openBlock(block: OpenBlock, content: object): string {
    const closing = closeBlock();
    open = block;
    index += 1;
    return closing + frame('content_block_start', { index, content_block: content });
  }

  function render(piece: Piece): string {
    if (piece.kind === 'stop') {
      cause = piece.cause;
      return '';
    }
    if (open?.kind === 'call') {
      if (piece.kind === 'arguments' && piece.call === open.call) {
        open.json += piece.json;
        return delta({ type: 'input_json_delta', partial_json: piece.json });
      }
      if (waiting.length > 0 || !parseObject(open.json)) {
        waiting.push(piece);
        return '';
      }
    }
    if (piece.kind === 'call') {
      const { call, id, name } = piece;
      return openBlock({ kind: 'call', call, json: '' }, { type: 'tool_use', id, name, input: {} });
    }
    if (piece.kind === 'text') {
      const opening = open?.kind === 'text' ? '' : openBlock({ kind: 'text' }, { type: 'text', text: '' });
      return opening + delta({ type: 'text_delta', text: piece.text });
    }
    if (piece.kind !== 'reasoning') return '';
    const block = { kind: piece.kind, signature: signatureFor(piece.field) };
    const opening =
      open?.kind === 'reasoning' ? '' : openBlock(block, { type: 'thinking', thinking: '', signature: '' });
    return opening + delta({ type: 'thinking_delta', thinking: piece.text });
  }

  return {
    write(pieces, usage) {
      const opening = started ? '' : frame('message_start', { message: messageOf(head, [], undefined, usage) });
      started = true;
      return opening + pieces.map(render).join('');
    },
    close(usage) {
      let events = closeBlock();
      while (waiting.length > 0) {
        const pieces = waiting;
        waiting = [];
        events += pieces.map(render).join('') + closeBlock();
      }
      return events + frame('message_delta', { delta: stopOf(cause), usage: usageOf(usage) }) + frame('message_stop');
    },
    fail: (failure) => frame('error', messagesError(failure).body),
  };
}
