import { z } from 'zod';
import { signedCallId } from '../chat/call-id';
import { jsonObject, parseVendor } from '../parse';
import type { Piece, ReplyReader, StopCause } from '../pieces';

const text = z.string().optional();

const blockSchema = z.object({
  type: z.string(),
  text,
  thinking: text,
  signature: text,
  data: text,
  id: text,
  name: text,
  input: jsonObject.optional(),
});

const replySchema = z.object({ content: z.array(blockSchema), stop_reason: z.string().nullish() });

const eventSchema = z.object({
  type: z.string(),
  content_block: blockSchema.optional(),
  delta: z
    .object({ text, thinking: text, signature: text, partial_json: text, stop_reason: z.string().nullish() })
    .optional(),
});

type Block = z.output<typeof blockSchema>;
type Delta = NonNullable<z.output<typeof eventSchema>['delta']>;

const STOP_CAUSES = new Map<string, StopCause>([
  ['max_tokens', 'length'],
  ['model_context_window_exceeded', 'length'],
  ['tool_use', 'tools'],
  ['refusal', 'filtered'],
]);

function stopOf(reason: string | null | undefined): Piece[] {
  return reason ? [{ kind: 'stop', cause: STOP_CAUSES.get(reason) ?? 'end', vendorReason: reason }] : [];
}

export function anthropicReader(): ReplyReader {
  let open: Block | undefined;
  let hasArguments = false;
  let call = -1;
  /** Signed thinking rides on the tool call that follows it. */
  let thinkingBlocks: Block[] = [];

  function start(block: Block): Piece[] {
    open = block;
    hasArguments = false;
    if (block.type === 'text' && block.text) return [{ kind: 'text', text: block.text }];
    if (block.type === 'thinking' && block.thinking) return [{ kind: 'reasoning', text: block.thinking }];
    if (block.type !== 'tool_use') return [];
    const { id = '', name = '' } = block;
    const clientId = thinkingBlocks.length > 0 ? signedCallId(id, { anthropic: thinkingBlocks }) : id;
    thinkingBlocks = [];
    call += 1;
    return [{ kind: 'call', call, id: clientId, name }];
  }

  function extend(delta: Delta): Piece[] {
    if (delta.text) return [{ kind: 'text', text: delta.text }];
    if (open?.type === 'tool_use' && delta.partial_json) {
      hasArguments = true;
      return [{ kind: 'arguments', call, json: delta.partial_json }];
    }
    if (open?.type !== 'thinking') return [];
    open.thinking = (open.thinking ?? '') + (delta.thinking ?? '');
    open.signature = (open.signature ?? '') + (delta.signature ?? '');
    return delta.thinking ? [{ kind: 'reasoning', text: delta.thinking }] : [];
  }

  function finish(): Piece[] {
    const block = open;
    open = undefined;
    if (block?.type === 'thinking' || block?.type === 'redacted_thinking') thinkingBlocks.push(block);
    if (block?.type !== 'tool_use' || hasArguments) return [];
    return [{ kind: 'arguments', call, json: JSON.stringify(block.input ?? {}) }];
  }

  return {
    whole(reply) {
      const { content, stop_reason } = parseVendor(replySchema, reply);
      return [...content.flatMap((block) => [...start(block), ...finish()]), ...stopOf(stop_reason)];
    },
    event(payload) {
      const { type, content_block, delta } = parseVendor(eventSchema, payload);
      if (type === 'content_block_start' && content_block) return start(content_block);
      if (type === 'content_block_delta' && delta) return extend(delta);
      if (type === 'content_block_stop') return finish();
      return type === 'message_delta' ? stopOf(delta?.stop_reason) : [];
    },
  };
}
