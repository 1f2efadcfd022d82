import type { ServerResponse } from 'node:http';
import { z } from 'zod';
import { dataEvent, type ModelSandboxOptions, namedEvent, sandboxTokens, sendStream } from '../models/conversation';
import { checked, checkedJson, Refusal } from '../models/refusal';
import { type SandboxRequest, sendJson } from '../server';

const ONE_PIXEL_PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';
const TOKENS_PER_IMAGE = 272;
const SAMPLES_PER_SECOND = 8000;
const SPOKEN_CHARACTERS_PER_SECOND = 15;
const WAV_HEADER_BYTES = 44;
const TRANSCRIPT = 'This is the Tollgate sandbox, not a real transcript.';

async function formOf({ headers, body }: SandboxRequest): Promise<Record<string, unknown>> {
  try {
    const form = new Response(new Uint8Array(body), { headers: { 'content-type': headers['content-type'] ?? '' } });
    return Object.fromEntries([...(await form.formData())].map(([name, value]) => [name.replace('[]', ''), value]));
  } catch {
    throw new Refusal(400, 'The body is not valid multipart/form-data.');
  }
}

const flag = z.union([z.boolean(), z.stringbool()]).nullish();

const imageSchema = z.object({
  model: z.string().min(1),
  prompt: z.string().min(1),
  n: z.coerce.number().int().min(1).max(10).default(1),
  stream: flag,
});

function sendImages(
  body: z.output<typeof imageSchema>,
  kind: string,
  response: ServerResponse,
  options: ModelSandboxOptions,
) {
  const input = sandboxTokens(body.prompt);
  const output = body.n * TOKENS_PER_IMAGE;
  const usage = body.model.startsWith('dall-e')
    ? undefined
    : { input_tokens: input, output_tokens: output, total_tokens: input + output };
  const data = Array.from({ length: body.n }, () => ({ b64_json: ONE_PIXEL_PNG }));
  if (!body.stream) return sendJson(response, 200, { created: Math.floor(Date.now() / 1000), data, usage });
  const events = data.flatMap((image) => [
    namedEvent({ type: `${kind}.partial_image`, ...image, partial_image_index: 0 }),
    namedEvent({ type: `${kind}.completed`, ...image, usage }),
  ]);
  return sendStream(response, events, options);
}

export function generateImages(request: SandboxRequest, response: ServerResponse, options: ModelSandboxOptions) {
  return sendImages(checkedJson(imageSchema, request), 'image_generation', response, options);
}

export async function editImages(request: SandboxRequest, response: ServerResponse, options: ModelSandboxOptions) {
  const form = checked(imageSchema.extend({ image: z.file() }), await formOf(request));
  return sendImages(form, 'image_edit', response, options);
}

/** A quiet tone as 8-bit mono WAV. */
export function toneWav(seconds: number): Buffer {
  const samples = Math.round(seconds * SAMPLES_PER_SECOND);
  const wav = Buffer.alloc(WAV_HEADER_BYTES + samples);
  wav.write('RIFF');
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.write('WAVEfmt ', 8);
  // Format chunk: its size, PCM with one channel, samples and bytes a second, one byte of eight bits a sample.
  for (const [index, word] of [16, 0x1_0001, SAMPLES_PER_SECOND, SAMPLES_PER_SECOND, 0x8_0001].entries()) {
    wav.writeUInt32LE(word, 16 + index * 4);
  }
  wav.write('data', 36);
  wav.writeUInt32LE(samples, 40);
  for (let index = 0; index < samples; index++) wav[WAV_HEADER_BYTES + index] = 128 + 8 * Math.sin(index / 3);
  return wav;
}

const speechSchema = z.object({
  model: z.string().min(1),
  input: z.string().min(1).max(4096),
  voice: z.string().min(1),
  stream_format: z.enum(['audio', 'sse']).optional(),
});

export function speak(request: SandboxRequest, response: ServerResponse, options: ModelSandboxOptions) {
  const { input, stream_format } = checkedJson(speechSchema, request);
  const wav = toneWav(input.length / SPOKEN_CHARACTERS_PER_SECOND);
  if (stream_format !== 'sse') return void response.writeHead(200, { 'content-type': 'audio/wav' }).end(wav);
  const tokens = sandboxTokens(input);
  const usage = { input_tokens: tokens, output_tokens: tokens * 5, total_tokens: tokens * 6 };
  const events = [
    { type: 'speech.audio.delta', audio: wav.toString('base64') },
    { type: 'speech.audio.done', usage },
  ];
  return sendStream(response, events.map(dataEvent), options);
}

const transcriptionSchema = z.object({
  model: z.string().min(1),
  file: z.file(),
  response_format: z.enum(['json', 'verbose_json', 'text']).default('json'),
  stream: flag,
});

export async function transcribe(request: SandboxRequest, response: ServerResponse, options: ModelSandboxOptions) {
  const { file, response_format, stream } = checked(transcriptionSchema, await formOf(request));
  const audio = Buffer.from(await file.arrayBuffer());
  if (audio.length <= WAV_HEADER_BYTES) throw new Refusal(400, 'file: The audio is too short.');
  const bytesPerSecond = audio.toString('latin1', 0, 4) === 'RIFF' ? audio.readUInt32LE(28) : 16_000;
  const duration = (audio.length - WAV_HEADER_BYTES) / bytesPerSecond;
  const result = { text: TRANSCRIPT, usage: { type: 'duration', seconds: Math.ceil(duration) } };
  if (stream) {
    const deltas = TRANSCRIPT.split(/(?= )/).map((delta) => ({ type: 'transcript.text.delta', delta }));
    return sendStream(response, [...deltas, { type: 'transcript.text.done', ...result }].map(dataEvent), options);
  }
  if (response_format === 'text') return void response.writeHead(200, { 'content-type': 'text/plain' }).end(TRANSCRIPT);
  return sendJson(response, 200, response_format === 'json' ? result : { ...result, duration, segments: [] });
}
