import type { Reply } from '@/lib/http/call';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import { endBill } from './end-bill';
import type { OpenStream } from './stream-reply';
import { failureInSuccess } from './vendor-failure';

/** Passes on speech as it is made. Once any has arrived, the vendor has billed the whole text. */
export async function audioReply(stream: OpenStream): Promise<Reply> {
  const { response } = stream;
  const first = await response.read();
  if (!first) throw failureInSuccess('', response);
  const headers = { 'content-type': response.headers['content-type'] ?? 'application/octet-stream' };
  return { status: 200, headers, body: relay(stream, first) };
}

async function* relay({ call, response, reading, bill }: OpenStream, first: Buffer): AsyncGenerator<Buffer> {
  let complete = false;
  let failure: AttemptFailure | undefined;
  try {
    yield first;
    yield* response;
    complete = true;
  } catch (error) {
    if (error instanceof AttemptFailure && !call.clientLeft) failure = error;
    throw error;
  } finally {
    response.cancel();
    await endBill(bill, reading, { complete, clientLeft: !complete, failure, produced: true });
  }
}
