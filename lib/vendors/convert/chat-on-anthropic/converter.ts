import { assembleConverter } from '../assemble';
import { chatWriter } from '../chat/writer';
import { parseRequest } from '../parse';
import { anthropicReader } from './reader';
import { anthropicBody, requestSchema } from './request';

/** An OpenAI chat client on an Anthropic channel. */
export const chatOnAnthropic = assembleConverter({
  parse: (body) => parseRequest(requestSchema, body, 'Anthropic'),
  vendorBody: anthropicBody,
  reader: anthropicReader,
  writer: chatWriter,
});
