import { StringDecoder } from 'node:string_decoder';
import type { Usage } from '@/lib/pricing/usage';
import { withoutSecret } from '@/lib/relay/attempt-failure';
import type { StreamConverter } from '@/lib/vendors/convert/converter';
import { isFields, tryParseJson } from '@/lib/vendors/fields';
import type { EventRole } from '@/lib/vendors/meter';
import { type Frame, type Framer, JsonArrayFramer, SseFramer } from '@/lib/vendors/stream/frames';
import type { Reading } from './leg';

const NO_USAGE: Usage = {};

/** Meters a vendor's stream as its bytes arrive, and collects what the client is to get for them. */
export class EventReader {
  /** An event that is worth relaying came before any error. */
  begun = false;
  /** The vendor sent its closing event. */
  closed = false;
  /** The data of the vendor's first error event. */
  error: string | undefined;
  private output = '';
  private readonly decoder = new StringDecoder();
  private readonly framer: Framer;
  private readonly converter: StreamConverter | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly vendorSecret: string,
  ) {
    this.framer = reading.format === 'json-array' ? new JsonArrayFramer() : new SseFramer();
    this.converter = reading.converted?.conversion.stream();
  }

  get heldLength(): number {
    return this.framer.pendingLength + this.output.length;
  }

  push(bytes: Buffer): void {
    for (const frame of this.framer.push(this.decoder.write(bytes))) this.read(frame);
  }

  /** The vendor's stream ended in good order, perhaps with no separator after its last event. */
  end(): void {
    this.read(this.framer.rest());
  }

  /** What the client has not yet been given. */
  take(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  /** The events that close a converted stream, which carry the usage that was charged. */
  closing(usage: Usage): string {
    return this.converter?.end(usage) ?? '';
  }

  private read({ raw, data, name }: Frame): void {
    const { meter, hidesUsage } = this.reading;
    const payload = data === undefined || data === '[DONE]' ? undefined : tryParseJson(data);
    let role: EventRole = data === '[DONE]' ? 'last' : 'keepalive';
    if (isFields(payload)) role = meter.readEvent(payload);
    if (name === 'error') role = 'error';

    if (role === 'error') this.error ??= data ?? '';
    else if (role === 'last') this.closed = true;
    if (role === 'content' || (role === 'last' && payload)) this.begun ||= this.error === undefined;
    if (role === 'usage' && hidesUsage) return;

    const text = this.converter ? this.converted(this.converter, payload, role) : raw;
    this.output += role === 'error' ? withoutSecret(text, this.vendorSecret) : text;
  }

  private converted(converter: StreamConverter, payload: unknown, role: EventRole): string {
    if (role === 'keepalive') return this.closed ? '' : ': keep-alive\n\n';
    return payload === undefined ? '' : converter.event(payload, this.reading.meter.reported ?? NO_USAGE);
  }
}
