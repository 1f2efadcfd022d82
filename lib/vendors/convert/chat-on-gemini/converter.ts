import { assembleConverter } from '../assemble';
import { chatWriter } from '../chat/writer';
import { parseRequest } from '../parse';
import { geminiReader } from './reader';
import { geminiBody, requestSchema } from './request';

/** An OpenAI chat client on a Gemini channel. */
export const chatOnGemini = assembleConverter({
  parse: (body) => parseRequest(requestSchema, body, 'Gemini'),
  vendorBody: geminiBody,
  // Gemini cannot be limited to one call, so the reader does it. The model asks again for the others.
  reader: (request, serial) =>
    geminiReader(serial, request.parallel_tool_calls === false ? 1 : Number.POSITIVE_INFINITY),
  writer: chatWriter,
});
