import { unsupported } from '../parse';
import type { AssistantBlock, ContentBlock, MessagesRequest, UserBlock } from './schema';
import { REASONING_FIELDS, signatureFor } from './signature';

type Part = { type: 'text'; text: string } | { type: 'image_url'; image_url: object } | { type: 'file'; file: object };

export function openaiMessages({ system, messages }: MessagesRequest): object[] {
  if (messages.at(-1)?.role === 'assistant') {
    throw unsupported(
      `messages.${messages.length - 1}`,
      'an OpenAI channel cannot continue a prefilled assistant turn',
    );
  }
  const converted = messages.flatMap((message) => {
    if (message.role === 'user') return userMessages(message.content);
    if (message.role === 'assistant') return [assistantMessage(message.content)];
    return [{ role: 'system', content: textOf(message.content) }];
  });
  const instructions = textOf(system);
  return instructions ? [{ role: 'system', content: instructions }, ...converted] : converted;
}

function textOf(parts: (Part | AssistantBlock)[]): string {
  return parts.flatMap((part) => (part.type === 'text' ? [part.text] : [])).join('\n\n');
}

/** A tool message holds only text, so a result's images and PDFs follow in a user message. */
function userMessages(blocks: UserBlock[]): object[] {
  const results: object[] = [];
  const parts = blocks.flatMap((block): Part[] => {
    if (block.type !== 'tool_result') return partsOf(block);
    const content = block.content.flatMap(partsOf);
    const media = content.filter((part) => part.type !== 'text');
    const text = textOf(content) || (media.length > 0 ? 'The result is attached to the next message.' : '');
    results.push({ role: 'tool', tool_call_id: block.tool_use_id, content: block.is_error ? `Error: ${text}` : text });
    return media.length > 0 ? [{ type: 'text', text: `Result of tool call ${block.tool_use_id}:` }, ...media] : [];
  });
  if (parts.length === 0) return results;
  // Text-only vendors of this protocol take a string and no list.
  return [...results, { role: 'user', content: parts.every((part) => part.type === 'text') ? textOf(parts) : parts }];
}

function dataUrl(source: { media_type: string; data: string }): string {
  return `data:${source.media_type};base64,${source.data}`;
}

function partsOf(block: ContentBlock): Part[] {
  if (block.type === 'text') return [{ type: 'text', text: block.text }];
  if (block.type === 'tool_reference') return [{ type: 'text', text: `The tool ${block.tool_name} is available.` }];
  if (block.type === 'image') {
    return [
      { type: 'image_url', image_url: { url: block.source.type === 'url' ? block.source.url : dataUrl(block.source) } },
    ];
  }
  const { source, title, context } = block;
  const heading = [title, context].flatMap((text): Part[] => (text ? [{ type: 'text', text }] : []));
  if (source.type === 'text') return [...heading, { type: 'text', text: source.data }];
  if (source.type === 'content') return [...heading, ...source.content.flatMap(partsOf)];
  return [...heading, { type: 'file', file: { filename: 'document.pdf', file_data: dataUrl(source) } }];
}

function assistantMessage(blocks: AssistantBlock[]): object {
  const calls = blocks
    .filter((block) => block.type === 'tool_use')
    .map(({ id, name, input }) => ({ id, type: 'function', function: { name, arguments: JSON.stringify(input) } }));
  const thoughts = blocks.filter((block) => block.type === 'thinking');
  const reasoning = REASONING_FIELDS.map((field) => {
    const own = thoughts.filter(({ signature }) => signature === signatureFor(field));
    return [field, own.map(({ thinking }) => thinking).join('') || undefined];
  });
  return {
    role: 'assistant',
    content: textOf(blocks) || (calls.length > 0 ? null : ''),
    tool_calls: calls.length > 0 ? calls : undefined,
    ...Object.fromEntries(reasoning),
  };
}
