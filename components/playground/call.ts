import { EventSourceParserStream } from 'eventsource-parser/stream';
import { z } from 'zod';
import { RequestError } from '@/components/api/client';
import type { ClientRequest } from './types';

const worded = z.object({ message: z.string().min(1) });
const refusalSchema = z.union([z.object({ error: worded }).transform(({ error }) => error), worded]);

const chunkSchema = z.object({
  error: worded.nullish(),
  choices: z
    .array(
      z.object({
        delta: z.object({ content: z.string().nullish(), reasoning_content: z.string().nullish() }).nullish(),
      }),
    )
    .nullish(),
});

export const requestIdOf = (response: Response) => response.headers.get('x-request-id') ?? '';

/** Calls the client API on one of the viewer's keys. Throws the refusal's message, whichever protocol it is in. */
export async function callOnKey(
  call: ClientRequest & { keyId: number },
  { headers, signal }: { headers?: Record<string, string>; signal?: AbortSignal },
): Promise<Response> {
  const response = await fetch('/api/user/playground/call', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(call),
    signal,
  }).catch(() => {
    throw new RequestError('network', '');
  });
  if (response.ok) return response;
  const refusal = refusalSchema.safeParse(await response.json().catch(() => null));
  // A proxy's error page says nothing of what became of the call.
  throw refusal.success ? new Error(refusal.data.message) : new RequestError('network', '');
}

/** The pieces of a streamed chat reply, as they arrive. */
export async function* chatDeltas({ body }: Response) {
  const events = body?.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream()).getReader();
  for (let event = await events?.read(); event?.value; event = await events?.read()) {
    if (event.value.data === '[DONE]') continue;
    const { error, choices } = chunkSchema.parse(JSON.parse(event.value.data));
    if (error) throw new Error(error.message);
    const delta = choices?.[0]?.delta;
    yield { text: delta?.content ?? '', reasoning: delta?.reasoning_content ?? '' };
  }
}
