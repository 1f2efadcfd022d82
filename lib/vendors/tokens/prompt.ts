import type { TokenUsage } from '@/lib/pricing/usage';
import { fieldsOf, isFields, nonZero, textOf } from '../fields';

// Media is never decoded or fetched, so these are typical figures, used only until a vendor reports its own.
const IMAGE_TOKENS = 1000;
const LINKED_FILE_TOKENS = 2000;
const BASE64_CHARACTERS_PER_TOKEN = { audio: 1000, video: 2000, document: 100 };
const MAX_FILE_TOKENS = 100_000;

const IMAGE_FIELDS = new Set(['image_url', 'image']);
const FILE_FIELDS = new Set(['inlineData', 'inline_data', 'fileData', 'file_data', 'file_url', 'source']);
/** Long, and not read by the model as text. */
const OPAQUE_FIELDS = new Set(['signature', 'thoughtSignature', 'thought_signature', 'encrypted_content']);

/** What a model will read, in any of the protocols: its texts, and a token count for everything else. */
export class Prompt {
  readonly texts: string[] = [];
  private readonly tokens = { image: 0, audio: 0, video: 0, document: 0 };

  /** `knownTokens` is context that the vendor holds, such as an earlier response. */
  constructor(content: unknown, knownTokens = 0) {
    this.tokens.document = knownTokens;
    this.add(content);
  }

  /** Quick enough for every call's hold. */
  roughUsage(): TokenUsage {
    return this.usageWith(this.texts.reduce((sum, text) => sum + roughTokens(text), 0));
  }

  usageWith(textTokens: number): TokenUsage {
    const { image, audio, video, document } = this.tokens;
    const input = Math.max(1, textTokens + image + audio + video + document);
    return nonZero({ input, imageInput: image, audioInput: audio, videoInput: video });
  }

  private add(value: unknown): void {
    if (typeof value === 'string') this.texts.push(value);
    // Embeddings take token ids as well as text.
    else if (typeof value === 'number') this.tokens.document++;
    else if (Array.isArray(value)) for (const item of value) this.add(item);
    else if (isFields(value)) for (const name in value) this.addField(name, value[name], value.type);
  }

  private addField(name: string, value: unknown, partType: unknown): void {
    if (value === null || OPAQUE_FIELDS.has(name)) return;
    if (IMAGE_FIELDS.has(name) || (name === 'source' && partType === 'image')) this.tokens.image += IMAGE_TOKENS;
    else if (name === 'input_audio') this.addFile('audio', value);
    else if (name === 'video_url') this.addFile('video', value);
    else if (FILE_FIELDS.has(name) && !isInlineText(value)) {
      const { mimeType, mime_type } = fieldsOf(value);
      this.addFile(textOf(mimeType ?? mime_type).slice(0, 5), value);
    } else this.add(value);
  }

  private addFile(mediaType: string, file: unknown): void {
    if (mediaType === 'image') {
      this.tokens.image += IMAGE_TOKENS;
      return;
    }
    const kind = mediaType === 'audio' || mediaType === 'video' ? mediaType : 'document';
    const content = textOf(fieldsOf(file).data ?? fieldsOf(file).url ?? file);
    const linked = content === '' || content.startsWith('http');
    const tokens = linked ? LINKED_FILE_TOKENS : Math.ceil(content.length / BASE64_CHARACTERS_PER_TOKEN[kind]);
    this.tokens[kind] += Math.min(tokens, MAX_FILE_TOKENS);
  }
}

function isInlineText(source: unknown): boolean {
  const { type } = fieldsOf(source);
  return type === 'text' || type === 'content';
}

/** Four characters of English make a token, and about one of Chinese, which takes three bytes. */
export function roughTokens(text: string): number {
  return Math.ceil(text.length / 4 + (Buffer.byteLength(text) - text.length) / 3);
}
