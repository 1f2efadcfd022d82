import type { Usage } from '@/lib/pricing/usage';

/** Serves a client of one protocol from a channel of another. Pure: data in, data out. */
export interface Converter {
  /** Takes the client's parsed body. Throws an `ApiError` that names whatever cannot be converted. */
  request(clientBody: unknown, target: ConversionTarget): Conversion;
  /** Restates a vendor's refusal in the client's protocol, keeping its message. */
  error(status: number, vendorBody: string): { status: number; body: object };
}

interface ConversionTarget {
  /** The model's name at the vendor, after the channel's mapping. */
  model: string;
  /** The reply's id derives from it. */
  requestId: string;
}

/** One converted call. The client sees the metered `usage`, so its figures are those it was charged for. */
export interface Conversion {
  /** What to send the vendor. It asks for a stream, with usage, if the client did; Gemini takes that in the path. */
  body: object;
  /** Takes the vendor's parsed reply. Throws `vendor_error` if it is not of the vendor's protocol. */
  reply(vendorReply: unknown, usage: Usage): object;
  stream(): StreamConverter;
}

/** Each method returns framed server-sent events for the client, or '' when there are none. */
export interface StreamConverter {
  /** Takes the parsed `data` of one vendor event, an error event included, and the usage metered so far. */
  event(payload: unknown, usage: Usage): string;
  /** The vendor's stream is over: closes the reply, or reports an error if the vendor never finished it. */
  end(usage: Usage): string;
}
