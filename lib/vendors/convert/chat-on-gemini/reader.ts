import { z } from 'zod';
import { signedCallId } from '../chat/call-id';
import { jsonObject, parseVendor } from '../parse';
import type { Piece, ReplyReader, StopCause } from '../pieces';
import { applyPartialArg, partialArgSchema } from './partial-args';

const text = z.string().optional();

const callSchema = z.object({
  id: text,
  name: text,
  args: jsonObject.optional(),
  partialArgs: z.array(partialArgSchema).default([]),
  willContinue: z.boolean().optional(),
});

const partSchema = z.object({
  text,
  thought: z.boolean().optional(),
  thoughtSignature: text,
  inlineData: z.object({ mimeType: z.string(), data: z.string() }).optional(),
  functionCall: callSchema.optional(),
});

const replySchema = z.object({
  candidates: z
    .array(z.object({ content: z.object({ parts: z.array(partSchema).optional() }).optional(), finishReason: text }))
    .optional(),
  promptFeedback: z.object({ blockReason: text }).optional(),
});

const FILTERED = /SAFETY|RECITATION|PROHIBITED_CONTENT|BLOCKLIST|SPII|LANGUAGE/;

/** A stream's events have the shape of a whole reply. */
export function geminiReader(serial: string, maxCalls: number): ReplyReader {
  let call = -1;
  let openArgs: object | undefined;

  function readCall(step: z.output<typeof callSchema>, signature: string | undefined): Piece[] {
    const pieces: Piece[] = [];
    if (step.name) {
      call += 1;
      openArgs = step.args ?? {};
      const id = step.id ?? `call_${serial}_${call}`;
      pieces.push({
        kind: 'call',
        call,
        id: signature ? signedCallId(id, { gemini: signature }) : id,
        name: step.name,
      });
    }
    if (!openArgs || call >= maxCalls) return [];
    for (const partial of step.partialArgs) applyPartialArg(openArgs, partial);
    if (!step.willContinue) {
      pieces.push({ kind: 'arguments', call, json: JSON.stringify(openArgs) });
      openArgs = undefined;
    }
    return pieces;
  }

  function readPart(part: z.output<typeof partSchema>): Piece[] {
    if (part.functionCall) return readCall(part.functionCall, part.thoughtSignature);
    // An image among the thoughts is a draft of the one that follows.
    if (part.inlineData && !part.thought) {
      return [{ kind: 'image', url: `data:${part.inlineData.mimeType};base64,${part.inlineData.data}` }];
    }
    return part.text ? [{ kind: part.thought ? 'reasoning' : 'text', text: part.text }] : [];
  }

  function causeOf(reason: string): StopCause {
    if (reason === 'MAX_TOKENS') return 'length';
    if (FILTERED.test(reason)) return 'filtered';
    return call >= 0 ? 'tools' : 'end';
  }

  function read(payload: unknown): Piece[] {
    const { candidates, promptFeedback } = parseVendor(replySchema, payload);
    if (promptFeedback?.blockReason)
      return [{ kind: 'stop', cause: 'filtered', vendorReason: promptFeedback.blockReason }];
    const { content, finishReason } = candidates?.[0] ?? {};
    const pieces = (content?.parts ?? []).flatMap(readPart);
    if (finishReason) pieces.push({ kind: 'stop', cause: causeOf(finishReason), vendorReason: finishReason });
    return pieces;
  }

  return { whole: read, event: read };
}
