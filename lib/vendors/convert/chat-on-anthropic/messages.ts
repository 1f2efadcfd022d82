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

interface Turn {
  role: 'user' | 'assistant';
  content: object[];
}

export function anthropicMessages(messages: ChatMessage[]): { system: object[]; turns: Turn[] } {
  const system: object[] = [];
  const turns: Turn[] = [];
  const add = (role: Turn['role'], content: object[]) => {
    const last = turns.at(-1);
    if (last?.role === role) for (const block of content) last.content.push(block);
    else if (content.length > 0) turns.push({ role, content });
  };
  for (const [index, message] of messages.entries()) {
    const path = `messages.${index}`;
    if (message.role === 'user') {
      add('user', blocksOf(userParts(message), path));
    } else if (message.role === 'assistant') {
      add('assistant', assistantBlocks(message, path));
    } else if (message.role === 'tool') {
      const content = blocksOf(message.content, path);
      add('user', [{ type: 'tool_result', tool_use_id: toolUseId(message.tool_call_id), content }]);
    } else {
      for (const block of blocksOf(message.content, path)) system.push(block);
    }
  }
  return { system, turns };
}

/** Other vendors' ids hold characters that Anthropic refuses, as in `functions.search:0`. */
function toolUseId(id: string): string {
  return id.replace(/[^\w-]/g, (character) => `_${character.charCodeAt(0).toString(16)}`);
}

function assistantBlocks(message: AssistantMessage, path: string): object[] {
  const said = blocksOf(assistantParts(message), path);
  if (message.tool_calls.length === 0) return said;
  return message.tool_calls.flatMap((call, index) => [
    ...(call.anthropic ?? []),
    ...(index === 0 ? said : []),
    {
      type: 'tool_use',
      id: toolUseId(call.id),
      name: call.function.name,
      input: argumentsOf(call, `${path}.tool_calls.${index}`),
    },
  ]);
}

function blocksOf(parts: ChatPart[], path: string): object[] {
  return parts.flatMap((part, index) =>
    isBlank(part) ? [] : [{ ...blockOf(part, `${path}.content.${index}`), cache_control: part.cache_control }],
  );
}

function blockOf(part: ChatPart, path: string): object {
  if (part.type === 'text') return { type: 'text', text: part.text };
  if (part.type === 'input_audio') throw unsupported(`${path}.input_audio`, 'an Anthropic channel takes no audio');
  const media = mediaOf(part, path);
  const title = part.type === 'file' ? part.file.filename : undefined;
  if ('url' in media) {
    return { type: part.type === 'file' ? 'document' : 'image', source: { type: 'url', url: media.url }, title };
  }
  const source = { type: 'base64', media_type: media.mimeType, data: media.base64 };
  if (media.mimeType.startsWith('image/')) return { type: 'image', source };
  if (media.mimeType === 'application/pdf') return { type: 'document', source, title };
  if (media.mimeType.startsWith('text/')) {
    const data = Buffer.from(media.base64, 'base64').toString();
    return { type: 'document', source: { type: 'text', media_type: 'text/plain', data }, title };
  }
  throw unsupported(path, `an Anthropic channel takes images, PDFs and text, not ${media.mimeType.slice(0, 100)}`);
}
