import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf } from '@/lib/errors';
import { SetupError } from '@/lib/settings';
import { fieldIssues } from '@/lib/validate';

const tokens = z.int().nonnegative();

const entrySchema = z.object({
  file: z.string().min(1),
  protocol: z.enum(['openai-chat', 'openai-responses', 'anthropic', 'gemini', 'embeddings']),
  stream: z.boolean(),
  status: z.int().min(200).max(599).default(200),
  /** Null when the reply reports no usage. */
  expected: z
    .object({
      input_total: tokens,
      cached_read: tokens.default(0),
      cache_write: tokens.default(0),
      output_total: tokens,
      reasoning: tokens.default(0),
    })
    .nullable(),
});

export type Recording = z.output<typeof entrySchema> & { body: Buffer };

/** Windows tools mark a file's encoding in its first bytes. */
function decoded(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
}

async function orRefusing<T>(path: string, read: (bytes: Buffer) => T): Promise<T> {
  try {
    return read(await readFile(path));
  } catch (error) {
    throw new SetupError(`Cannot read ${path}: ${messageOf(error)}`);
  }
}

/** Reads a folder's `index.json` and the reply bodies that it lists. */
export async function readRecordings(folder: string): Promise<Recording[]> {
  const indexPath = join(folder, 'index.json');
  const listed: unknown = await orRefusing(indexPath, (bytes) => JSON.parse(decoded(bytes)));
  const index = z.array(entrySchema).min(1, 'It lists no recordings').safeParse(listed);
  if (!index.success) {
    const [issue] = fieldIssues(index.error);
    throw new SetupError(`${indexPath} is not valid${issue?.path ? ` at ${issue.path}` : ''}: ${issue?.message}`);
  }
  const recordings: Recording[] = [];
  for (const entry of index.data)
    recordings.push(await orRefusing(join(folder, entry.file), (body) => ({ ...entry, body })));
  return recordings;
}

export const isEventStream = ({ stream, body }: Recording) => stream && !/^\s*[[{]/.test(body.toString());

/** A request that the recording could be the answer to, and the type of channel that would give it. */
export function requestFor(recording: Recording, model: string) {
  const { protocol, stream, body } = recording;
  const text = 'Say something worth recording.';
  const messages = [{ role: 'user', content: text }];
  const content = { parts: [{ text }] };
  const gemini = (method: string, json: object) => ({
    type: 'gemini',
    path: `/v1beta/models/${model}:${method}`,
    json,
  });
  switch (protocol) {
    case 'openai-chat': {
      const stream_options = stream ? { include_usage: true } : undefined;
      return { type: 'openai', path: '/v1/chat/completions', json: { model, messages, stream, stream_options } };
    }
    case 'openai-responses':
      return { type: 'openai', path: '/v1/responses', json: { model, input: text, stream } };
    case 'anthropic':
      return { type: 'anthropic', path: '/v1/messages', json: { model, messages, max_tokens: 1024, stream } };
    case 'gemini': {
      const method = stream
        ? `streamGenerateContent${body.toString().trimStart().startsWith('[') ? '' : '?alt=sse'}`
        : 'generateContent';
      return gemini(method, { contents: [content] });
    }
    case 'embeddings':
      if (body.includes('"values"')) return gemini('batchEmbedContents', { requests: [{ content }] });
      return { type: 'openai', path: '/v1/embeddings', json: { model, input: text } };
  }
}
