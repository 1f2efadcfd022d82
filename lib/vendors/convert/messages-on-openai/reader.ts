import { z } from 'zod';
import { ApiError } from '@/lib/errors';
import { parseVendor } from '../parse';
import type { Piece, ReplyReader, StopCause } from '../pieces';
import { REASONING_FIELDS } from './signature';

const text = z.string().nullish();

const callSchema = z.object({
  index: z.number().nullish(),
  id: text,
  function: z.object({ name: text, arguments: text }).nullish(),
});

/** Mistral's reasoning models send a list of parts in place of a string. */
const partsSchema = z.array(z.object({ text, thinking: z.array(z.object({ text })).optional() }));

const messageSchema = z.object({
  content: z.union([z.string(), partsSchema]).nullish(),
  refusal: text,
  reasoning_content: text,
  reasoning: text,
  tool_calls: z.array(callSchema).nullish(),
});

const replySchema = z.object({ choices: z.array(z.object({ message: messageSchema, finish_reason: text })).min(1) });
const chunkSchema = z.object({
  usage: z.unknown().optional(),
  choices: z
    .array(z.object({ index: z.number().nullish(), delta: messageSchema.nullish(), finish_reason: text }))
    .nullish(),
});

function contentPieces(content: z.output<typeof messageSchema>['content']): Piece[] {
  if (!Array.isArray(content)) return content ? [{ kind: 'text', text: content }] : [];
  return content.flatMap((part): Piece[] => {
    const thought = part.thinking?.map((piece) => piece.text ?? '').join('');
    return thought ? [{ kind: 'reasoning', text: thought }] : contentPieces(part.text);
  });
}

export function openaiReader(serial: string): ReplyReader {
  const openCalls = new Map<number, { call: number; id: string }>();
  let callCount = 0;
  let refused = false;
  let stopped = false;

  function readCall(step: z.output<typeof callSchema>, slot: number): Piece[] {
    const pieces: Piece[] = [];
    const name = step.function?.name;
    let open = openCalls.get(slot);
    // Some vendors give every call index 0, and tell them apart by id alone.
    if (!open || (name && step.id && step.id !== open.id)) {
      open = { call: callCount, id: step.id || `toolu_${serial}_${callCount}` };
      openCalls.set(slot, open);
      callCount += 1;
      pieces.push({ kind: 'call', ...open, name: name ?? '' });
    }
    if (step.function?.arguments) pieces.push({ kind: 'arguments', call: open.call, json: step.function.arguments });
    return pieces;
  }

  function readText(message: z.output<typeof messageSchema>): Piece[] {
    const field = REASONING_FIELDS.find((name) => message[name]);
    const reasoning: Piece[] = field ? [{ kind: 'reasoning', text: message[field] ?? '', field }] : [];
    refused ||= Boolean(message.refusal);
    return [...reasoning, ...contentPieces(message.content), ...contentPieces(message.refusal)];
  }

  function causeOf(reason: string): StopCause {
    if (reason === 'error' || reason === 'insufficient_system_resource') {
      throw new ApiError('vendor_error', `The vendor broke off its reply: ${reason}`);
    }
    if (reason === 'length' || reason === 'model_length') return 'length';
    if (reason === 'content_filter' || refused) return 'filtered';
    // OpenAI says `stop` after a forced tool call.
    return callCount > 0 ? 'tools' : 'end';
  }

  function stopOf(reason: string | null | undefined): Piece[] {
    stopped ||= Boolean(reason);
    return reason ? [{ kind: 'stop', cause: causeOf(reason), vendorReason: reason }] : [];
  }

  return {
    whole: (reply) =>
      parseVendor(replySchema, reply)
        .choices.slice(0, 1)
        .flatMap(({ message, finish_reason }) => [
          ...readText(message),
          ...(message.tool_calls ?? []).flatMap(readCall),
          ...stopOf(finish_reason ?? 'stop'),
        ]),
    event(payload) {
      const { choices, usage } = parseVendor(chunkSchema, payload);
      // Some streams give no finish reason. The closing usage chunk shows that they are complete.
      if (usage && choices?.length === 0 && !stopped) return stopOf('stop');
      const choice = choices?.find(({ index }) => !index);
      const delta = choice?.delta ?? {};
      return [
        ...readText(delta),
        ...(delta.tool_calls ?? []).flatMap((step, position) => readCall(step, step.index ?? position)),
        ...stopOf(choice?.finish_reason),
      ];
    },
  };
}
