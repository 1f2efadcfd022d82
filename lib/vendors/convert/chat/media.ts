import { invalidField } from '@/lib/errors';
import type { ChatPart } from './request';

/** A URL is handed to the vendor as it is. Tollgate never fetches it. */
type Media = { mimeType: string; base64: string } | { url: string };

const DATA_URL = /^data:([\w.+-]+\/[\w.+-]+)(?:;[\w-]+=[^;,]{0,100}){0,4};base64,/i;
const PDF_IN_BASE64 = 'JVBERi';

export function mediaOf(part: Exclude<ChatPart, { type: 'text' }>, path: string): Media {
  if (part.type === 'input_audio') {
    return { mimeType: `audio/${part.input_audio.format}`, base64: part.input_audio.data };
  }
  const [source, field] =
    part.type === 'file' ? [part.file.file_data, 'file.file_data'] : [part.image_url.url, 'image_url.url'];
  const [prefix, mimeType] = DATA_URL.exec(source) ?? [];
  if (prefix && mimeType) {
    return { mimeType: mimeType.toLowerCase().replace('image/jpg', 'image/jpeg'), base64: source.slice(prefix.length) };
  }
  if (/^https?:\/\//i.test(source) && URL.canParse(source)) return { url: source };
  if (part.type === 'file' && source.startsWith(PDF_IN_BASE64)) return { mimeType: 'application/pdf', base64: source };
  throw invalidField(`${path}.${field}`, 'Expected a base64 data URL or an http(s) URL');
}
