// Cuts a vendor's stream into events while keeping each one's exact text, which an SSE parser would throw away.
// Every character is scanned once, however the network splits a large event.

export interface Frame {
  /** As the vendor sent it, separators included. */
  raw: string;
  /** Absent from a comment or padding. */
  data?: string;
  /** The `event:` line. */
  name?: string;
}

export interface Framer {
  /** The events that this text completes. */
  push(text: string): Frame[];
  /** Whatever follows the last complete event. */
  rest(): Frame;
  readonly pendingLength: number;
}

const BLANK_LINE = /\n\r?\n|\r\r/g;
const LONGEST_PARTIAL_BLANK_LINE = 2;

export class SseFramer implements Framer {
  private pending = '';
  private tail = '';

  get pendingLength(): number {
    return this.pending.length;
  }

  push(text: string): Frame[] {
    const frames: Frame[] = [];
    const window = this.tail + text;
    let start = 0;
    BLANK_LINE.lastIndex = 0;
    while (BLANK_LINE.test(window)) {
      frames.push(sseFrame(this.pending + window.slice(start, BLANK_LINE.lastIndex)));
      this.pending = '';
      start = BLANK_LINE.lastIndex;
    }
    const tailStart = Math.max(start, window.length - LONGEST_PARTIAL_BLANK_LINE);
    this.pending += window.slice(start, tailStart);
    this.tail = window.slice(tailStart);
    return frames;
  }

  rest(): Frame {
    return sseFrame(this.pending + this.tail);
  }
}

function sseFrame(raw: string): Frame {
  if (raw.startsWith('data: ') && raw.indexOf('\n') === raw.length - 2) return { raw, data: raw.slice(6, -2) };
  const text = raw.trim();
  // Gemini reports an error in mid-stream as bare JSON.
  if (text.startsWith('{')) return { raw, data: text };
  const frame: Frame = { raw };
  for (const line of text.split(/\r\n|\n|\r/)) {
    if (line.startsWith('event:')) frame.name = line.slice(6).trim();
    if (line.startsWith('data:'))
      frame.data = (frame.data === undefined ? '' : `${frame.data}\n`) + line.slice(5).trim();
  }
  return frame;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** Gemini without `alt=sse`: one JSON array, whose objects are the events. */
export class JsonArrayFramer implements Framer {
  private pending = '';
  private depth = 0;
  private inString = false;
  private escaped = false;

  get pendingLength(): number {
    return this.pending.length;
  }

  push(text: string): Frame[] {
    const frames: Frame[] = [];
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      if (!this.closesObject(text.charCodeAt(index))) continue;
      const raw = this.pending + text.slice(start, index + 1);
      frames.push({ raw, data: raw.slice(raw.indexOf('{')) });
      this.pending = '';
      start = index + 1;
    }
    this.pending += text.slice(start);
    return frames;
  }

  rest(): Frame {
    return { raw: this.pending };
  }

  private closesObject(character: number): boolean {
    if (this.escaped) this.escaped = false;
    else if (character === QUOTE) this.inString = !this.inString;
    else if (this.inString) this.escaped = character === BACKSLASH;
    else if (character === OPEN_BRACE) this.depth++;
    else if (character === CLOSE_BRACE) return --this.depth === 0;
    return false;
  }
}
