import { ApiError } from '@/lib/errors';
import type { Converter, StreamConverter } from './converter';
import { CUT_SHORT, failureIn, readFailure } from './failure';
import type { ReplyReader, ReplyWriter, StreamWriter } from './pieces';

interface ConverterParts<Request> {
  parse(clientBody: unknown): Request;
  vendorBody(request: Request, vendorModel: string): object;
  reader(request: Request, serial: string): ReplyReader;
  writer: ReplyWriter;
}

interface ClientRequest {
  model: string;
  stream_options?: { include_usage?: boolean };
}

/** Joins a request mapping, a reader of the vendor's protocol and a writer of the client's. */
export function assembleConverter<Request extends ClientRequest>(parts: ConverterParts<Request>): Converter {
  const { writer } = parts;
  return {
    request(clientBody, target) {
      const request = parts.parse(clientBody);
      const serial = target.requestId.replace(/^req_/, '');
      const head = { serial, model: request.model, includeUsage: request.stream_options?.include_usage === true };
      return {
        body: parts.vendorBody(request, target.model),
        reply(vendorReply, usage) {
          const failure = failureIn(vendorReply);
          if (failure) throw new ApiError('vendor_error', failure.message);
          return writer.whole(head, parts.reader(request, serial).whole(vendorReply), usage);
        },
        stream: () => pipe(parts.reader(request, serial), writer.stream(head)),
      };
    },
    error: (status, vendorBody) => writer.error(readFailure(status, vendorBody)),
  };
}

function pipe(reader: ReplyReader, writer: StreamWriter): StreamConverter {
  let stopped = false;
  let failed = false;
  return {
    event(payload, usage) {
      if (failed) return '';
      const failure = failureIn(payload);
      if (failure) {
        failed = true;
        return writer.fail(failure);
      }
      try {
        const pieces = reader.event(payload);
        stopped ||= pieces.some((piece) => piece.kind === 'stop');
        return writer.write(pieces, usage);
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        failed = true;
        return writer.fail(error);
      }
    },
    end(usage) {
      if (failed) return '';
      return stopped ? writer.close(usage) : writer.fail(CUT_SHORT);
    },
  };
}
