import { z } from 'zod';
import { ApiError, invalidField } from '@/lib/errors';
import { parseJsonDocument } from '@/lib/http/json';
import { isMultipart, parseForm } from '@/lib/http/multipart';
import { audioSeconds } from '@/lib/vendors/audio-length';
import { SpeechMeter, TranscriptionMeter } from '@/lib/vendors/openai/media-meters';
import { speechRequest, transcriptionForm } from '@/lib/vendors/openai/requests';
import { roughTokens } from '@/lib/vendors/tokens/prompt';
import { formFor, validateForm } from './form';
import { validateDocument } from './json-body';
import { bodyFor, OPENAI_TYPES } from './leg';
import { modelEndpoint } from './model-endpoint';
import { OPENAI } from './protocols';

// Typical figures, for a model that is priced by the token. They are charged only if its vendor reports none.
const SPOKEN_TOKENS_PER_CHARACTER = 1.5;
const HEARD_TOKENS_PER_SECOND = 17;
const WRITTEN_TOKENS_PER_SECOND = 4;

function codePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

const speech = modelEndpoint({
  path: '/v1/audio/speech',
  summary: 'Turn text into speech',
  body: speechRequest,
  protocol: OPENAI,
  async plan({ call }) {
    const document = parseJsonDocument(await call.readBody());
    const { model, input, stream_format } = validateDocument(speechRequest, document);
    const characters = codePoints(input);
    const output = Math.ceil(characters * SPOKEN_TOKENS_PER_CHARACTER);
    return {
      model,
      estimate: { characters, input: roughTokens(input), output, audioOutput: output },
      streamed: stream_format === 'sse',
      channelTypes: OPENAI_TYPES,
      leg: (target) => ({
        request: { path: '/audio/speech', body: bodyFor(document, target) },
        reading: { meter: new SpeechMeter({ characters }), format: 'audio' },
      }),
    };
  },
});

const transcription = modelEndpoint({
  path: '/v1/audio/transcriptions',
  summary: 'Transcribe audio, from a multipart form',
  body: transcriptionForm.extend({ file: z.file() }),
  bodyTypes: ['multipart/form-data'],
  protocol: OPENAI,
  async plan({ call }) {
    const contentType = call.headers['content-type'];
    if (!isMultipart(contentType)) throw new ApiError('invalid_request', 'Send a multipart form with a field "file".');
    const form = await parseForm(await call.readBody(), contentType);
    const { model, stream } = validateForm(transcriptionForm, form);
    const [file, ...others] = form.files.filter(({ name }) => name === 'file');
    if (!file?.bytes.length || others.length > 0) throw invalidField('file', 'Must be one audio file');
    const seconds = await audioSeconds(file.bytes);
    const input = Math.ceil(seconds * HEARD_TOKENS_PER_SECOND);
    return {
      model,
      estimate: { seconds, input, audioInput: input, output: Math.ceil(seconds * WRITTEN_TOKENS_PER_SECOND) },
      streamed: stream === true,
      channelTypes: OPENAI_TYPES,
      leg: (target) => ({
        request: { path: '/audio/transcriptions', ...formFor(form, target) },
        reading: { meter: new TranscriptionMeter({ seconds }), format: 'text' },
      }),
    };
  },
});

export const audioEndpoints = [speech, transcription];
