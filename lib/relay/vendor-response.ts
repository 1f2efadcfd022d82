import type { Dispatcher } from 'undici';
import type { HeaderMap } from '@/lib/http/call';

const PAUSE_ABOVE_BYTES = 64 * 1024;
const MAX_WHOLE_BODY_BYTES = 128 * 1024 * 1024;

const fault = (code: string, message: string) => Object.assign(new Error(message), { code });

/**
 * A vendor's reply, fed straight from undici's parser, which costs a fraction of a Node stream. Iterating it yields
 * all that has arrived as one buffer, so a burst of small events becomes one write to the client. Read it to its end,
 * leave the loop, or call `cancel`.
 */
export class VendorResponse implements AsyncIterable<Buffer> {
  status = 0;
  /** Names are in lower case. */
  headers: HeaderMap = {};
  readonly begun: Promise<VendorResponse>;
  readonly handler: Dispatcher.DispatchHandler;

  private controller: Dispatcher.DispatchController | undefined;
  private chunks: Buffer[] = [];
  private bufferedBytes = 0;
  private ended = false;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;
  private rejectBegun: ((error: Error) => void) | undefined;
  private readonly signal: AbortSignal | undefined;
  private readonly deadline: NodeJS.Timeout | undefined;

  constructor(
    { signal, timeoutMs }: { signal?: AbortSignal; timeoutMs?: number },
    private readonly describe: (error: Error, requestStarted: boolean) => Error,
  ) {
    let begin: (response: VendorResponse) => void;
    this.begun = new Promise((resolve, reject) => {
      begin = resolve;
      this.rejectBegun = reject;
    });
    this.handler = {
      onRequestStart: (controller) => {
        this.controller = controller;
        if (this.failure) controller.abort(this.failure);
      },
      onResponseStart: (_controller, status, headers) => {
        if (status < 200) return;
        // Some firewalls answer 999, which a web `Response` cannot carry.
        this.status = status > 599 ? 502 : status;
        for (const name in headers) this.headers[name] = headers[name]?.toString();
        begin(this);
      },
      onResponseData: (controller, chunk) => {
        this.chunks.push(chunk);
        this.bufferedBytes += chunk.length;
        if (this.bufferedBytes > PAUSE_ABOVE_BYTES) controller.pause();
        this.wake?.();
      },
      onResponseEnd: () => this.end(),
      onResponseError: (_controller, error) => this.fail(error),
    };
    this.signal = signal;
    if (timeoutMs)
      this.deadline = setTimeout(() => this.abort(fault('TIMEOUT', `no answer in ${timeoutMs} ms`)), timeoutMs);
    if (signal?.aborted) this.cancel();
    else signal?.addEventListener('abort', this.cancel);
  }

  /** Hangs up on the vendor. Does nothing once the reply has ended. */
  readonly cancel = (): void => {
    if (!this.ended) this.abort(fault('CANCELLED', 'cancelled'));
  };

  /** The next bytes, or undefined at the end. What arrived before a fault is delivered before the fault is thrown. */
  async read(): Promise<Buffer | undefined> {
    while (this.chunks.length === 0) {
      if (this.failure) throw this.failure;
      if (this.ended) return undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const bytes = joined(this.chunks);
    this.chunks = [];
    this.bufferedBytes = 0;
    if (!this.ended && this.controller?.paused) this.controller.resume();
    return bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    try {
      for (let bytes = await this.read(); bytes; bytes = await this.read()) yield bytes;
    } finally {
      this.cancel();
    }
  }

  /** The whole body. An endless one is cut off, and fails like a broken connection. */
  async bytes(maxBytes = MAX_WHOLE_BODY_BYTES): Promise<Buffer> {
    const parts: Buffer[] = [];
    let size = 0;
    for (let part = await this.read(); part; part = await this.read()) {
      size += part.length;
      if (size > maxBytes) {
        this.cancel();
        throw this.describe(fault('TOO_LARGE', `its reply is larger than ${maxBytes} bytes`), true);
      }
      parts.push(part);
    }
    return joined(parts);
  }

  private abort(reason: Error): void {
    this.fail(reason);
    this.controller?.abort(reason);
  }

  private fail(error: Error): void {
    if (this.ended) return;
    this.failure = this.describe(error, this.controller !== undefined);
    this.rejectBegun?.(this.failure);
    this.end();
  }

  private end(): void {
    this.ended = true;
    clearTimeout(this.deadline);
    this.signal?.removeEventListener('abort', this.cancel);
    this.wake?.();
  }
}

function joined(parts: Buffer[]): Buffer {
  return parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts);
}
