import { z } from 'zod';
import { jsonObject, parseObject } from '../parse';

/**
 * Anthropic and Gemini sign the thinking behind a tool call and want it back with the result. The id is the only
 * part of a call that every client returns (OpenAI's own tool runner drops added fields), so the id carries it.
 */
const MARK = '__signed_';
const SIGNED_ID_FIELD = new RegExp(`("(?:id|tool_call_id)"\\s*:\\s*"[^"\\\\]{0,100}?)${MARK}[\\w-]*"`, 'g');

const signedSchema = z.object({ anthropic: z.array(jsonObject).optional(), gemini: z.string().optional() });

/** Anthropic's thinking blocks, or Gemini's thought signature. */
type Signed = z.output<typeof signedSchema>;

export function signedCallId(id: string, signed: Signed): string {
  return id + MARK + Buffer.from(JSON.stringify(signed)).toString('base64url');
}

/** An id that the client cut short still pairs a call with its result, and carries nothing. */
export function readCallId(clientId: string): { id: string } & Signed {
  const at = clientId.indexOf(MARK);
  if (at < 0) return { id: clientId };
  const carried = parseObject(Buffer.from(clientId.slice(at + MARK.length), 'base64url').toString());
  return { id: clientId.slice(0, at), ...signedSchema.safeParse(carried).data };
}

/** For a chat that moves on to an OpenAI channel, which refuses long ids. Other bodies are returned as they are. */
export function withPlainCallIds(chatBody: Buffer | string): Buffer | string {
  return chatBody.includes(MARK) ? chatBody.toString().replace(SIGNED_ID_FIELD, '$1"') : chatBody;
}
