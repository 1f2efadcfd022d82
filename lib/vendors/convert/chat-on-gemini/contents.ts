import { invalidField } from '@/lib/errors';
import { mediaOf } from '../chat/media';
import {
  type AssistantMessage,
  argumentsOf,
  assistantParts,
  type ChatMessage,
  type ChatPart,
  isBlank,
  userParts,
} from '../chat/request';
import { unsupported } from '../parse';

interface Content {
  role: 'user' | 'model';
  parts: object[];
}

/** Google's documented stand-in for the signature of a call that was made elsewhere. */
const NO_SIGNATURE = 'skip_thought_signature_validator';

const MIME_TYPES = new Map([
  ['png', 'image/png'],
  ['webp', 'image/webp'],
  ['gif', 'image/gif'],
  ['heic', 'image/heic'],
  ['pdf', 'application/pdf'],
]);

export function geminiContents(messages: ChatMessage[], needsSignatures: boolean) {
  const system: object[] = [];
  const contents: Content[] = [];
  const add = (role: Content['role'], parts: object[]) => {
    if (parts.length > 0) contents.push({ role, parts });
  };
  let calls = new Map<string, { name: string; position: number }>();
  let results: { position: number; response: object; media: object[] }[] = [];
  // Gemini wants the results of one step in one turn, in the order of the calls, with nothing else in it.
  const addResults = () => {
    results.sort((a, b) => a.position - b.position);
    add(
      'user',
      results.map(({ response }) => response),
    );
    add(
      'user',
      results.flatMap(({ media }) => media),
    );
    results = [];
  };

  for (const [index, message] of messages.entries()) {
    const path = `messages.${index}`;
    if (message.role === 'tool') {
      const call = calls.get(message.tool_call_id);
      if (!call) throw invalidField(`${path}.tool_call_id`, 'The preceding assistant message has no such tool call');
      const output = message.content.flatMap((part) => (part.type === 'text' ? [part.text] : [])).join('\n');
      results.push({
        position: call.position,
        response: { functionResponse: { id: message.tool_call_id, name: call.name, response: { output } } },
        media: partsOf(message.content, path).filter((part) => !('text' in part)),
      });
    } else if (message.role === 'user') {
      addResults();
      add('user', partsOf(userParts(message), path));
    } else if (message.role === 'assistant') {
      addResults();
      calls = new Map(message.tool_calls.map((call, position) => [call.id, { name: call.function.name, position }]));
      add('model', [...partsOf(assistantParts(message), path), ...callParts(message, path, needsSignatures)]);
    } else {
      for (const part of partsOf(message.content, path)) system.push(part);
    }
  }
  addResults();
  return { system, contents };
}

function callParts(message: AssistantMessage, path: string, needsSignatures: boolean): object[] {
  return message.tool_calls.map((call, index) => ({
    functionCall: { id: call.id, name: call.function.name, args: argumentsOf(call, `${path}.tool_calls.${index}`) },
    thoughtSignature: call.gemini ?? (needsSignatures && index === 0 ? NO_SIGNATURE : undefined),
  }));
}

function partsOf(parts: ChatPart[], path: string): object[] {
  return parts.flatMap((part, index) => (isBlank(part) ? [] : [partOf(part, `${path}.content.${index}`)]));
}

function partOf(part: ChatPart, path: string): object {
  if (part.type === 'text') return { text: part.text };
  const media = mediaOf(part, path);
  if ('base64' in media) return { inlineData: { mimeType: media.mimeType, data: media.base64 } };
  const { hostname, pathname } = new URL(media.url);
  if (hostname.startsWith('generativelanguage.')) {
    throw unsupported(path, "files stored at Gemini belong to the channel's account; send the file's data");
  }
  const extension = pathname.slice(pathname.lastIndexOf('.') + 1).toLowerCase();
  const mimeType = MIME_TYPES.get(extension) ?? (part.type === 'file' ? 'application/pdf' : 'image/jpeg');
  return { fileData: { mimeType, fileUri: media.url } };
}
