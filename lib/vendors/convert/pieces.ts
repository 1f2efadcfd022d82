import type { Usage } from '@/lib/pricing/usage';
import type { Failure } from './failure';

export type StopCause = 'end' | 'length' | 'tools' | 'filtered';

/** A step of a reply, free of any protocol. A vendor's reader yields these, and a client's writer renders them. */
export type Piece =
  | { kind: 'text'; text: string }
  /** `field` is where an OpenAI-compatible vendor put it, and expects it back. */
  | { kind: 'reasoning'; text: string; field?: ReasoningField }
  | { kind: 'image'; url: string }
  /** `call` counts the reply's tool calls from 0. */
  | { kind: 'call'; call: number; id: string; name: string }
  | { kind: 'arguments'; call: number; json: string }
  | { kind: 'stop'; cause: StopCause; vendorReason: string };

export type ReasoningField = 'reasoning_content' | 'reasoning';

/** Reads one reply, whole or event by event. */
export interface ReplyReader {
  whole(reply: unknown): Piece[];
  event(payload: unknown): Piece[];
}

/** What a client's reply says about itself. */
export interface ReplyHead {
  /** The request's id without its prefix. */
  serial: string;
  model: string;
  includeUsage: boolean;
}

export interface StreamWriter {
  write(pieces: Piece[], usage: Usage): string;
  close(usage: Usage): string;
  fail(failure: Failure): string;
}

export interface ReplyWriter {
  whole(head: ReplyHead, pieces: Piece[], usage: Usage): object;
  stream(head: ReplyHead): StreamWriter;
  error(failure: Failure): { status: number; body: object };
}
