import { assembleConverter } from '../assemble';
import { parseRequest } from '../parse';
import { openaiReader } from './reader';
import { openaiBody } from './request';
import { requestSchema } from './schema';
import { messagesError, wholeMessage } from './writer';
import { messageStream } from './writer-stream';

/** An Anthropic Messages client on an OpenAI channel. */
export const messagesOnOpenai = assembleConverter({
  parse: (body) => parseRequest(requestSchema, body, 'OpenAI'),
  vendorBody: openaiBody,
  reader: (_request, serial) => openaiReader(serial),
  writer: { whole: wholeMessage, stream: messageStream, error: messagesError },
});
