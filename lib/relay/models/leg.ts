import type { Account } from '@/lib/channels/directory';
import type { Call } from '@/lib/http/call';
import { type JsonDocument, withFields } from '@/lib/http/json';
import type { Target } from '@/lib/relay/routing';
import { callVendor, type VendorRequest } from '@/lib/relay/vendor-client';
import type { VendorResponse } from '@/lib/relay/vendor-response';
import { vendorAuth, vendorUrl } from '@/lib/vendors/address';
import type { Conversion, Converter } from '@/lib/vendors/convert/converter';
import type { Meter } from '@/lib/vendors/meter';

export const OPENAI_TYPES = ['openai', 'azure'] as const;

export interface VendorCall {
  method?: string;
  /** Without the version, such as `/chat/completions`. */
  path: string;
  headers?: Record<string, string>;
  body?: Buffer | string;
}

/** How to read one vendor's reply. It outlives the request while a stream is open, so it holds no body. */
export interface Reading {
  meter: Meter;
  /** What a success holds when it is not JSON or server-sent events. */
  format?: 'json-array' | 'audio' | 'text';
  /** The gateway asked for the usage chunk, and the client did not. */
  hidesUsage?: boolean;
  converted?: { converter: Converter; conversion: Omit<Conversion, 'body'> };
  /** Runs before the client can know that the reply is complete. */
  beforeSettling?(): Promise<void>;
}

/** A client's request as one channel is to get it. */
export interface Leg {
  request: VendorCall;
  reading: Reading;
}

export function sendToVendor(
  account: Account & { vendorModel?: string },
  { method = 'POST', path, headers, body }: VendorCall,
  limits?: Pick<VendorRequest, 'signal' | 'timeoutMs'>,
): Promise<VendorResponse> {
  const { channel, key, vendorModel } = account;
  return callVendor(account, {
    method,
    url: vendorUrl(channel, path, vendorModel),
    headers: {
      'content-type': 'application/json',
      'accept-encoding': 'identity',
      'user-agent': 'tollgate',
      ...vendorAuth(channel.type, key.secret),
      ...headers,
    },
    body,
    ...limits,
  });
}

/** The client's own bytes, changed only where the channel maps the model or `changes` says so. */
export function bodyFor(document: JsonDocument, { vendorModel }: Target, changes: Record<string, unknown> = {}) {
  return withFields(document, document.value.model === vendorModel ? changes : { ...changes, model: vendorModel });
}

/** The client's headers that start with `prefix`, which switch vendor features on. */
export function featureHeaders({ headers }: Call, prefix: string): Record<string, string> {
  const passed: Record<string, string> = {};
  for (const name in headers) if (name.startsWith(prefix)) passed[name] = headers[name] ?? '';
  return passed;
}

export function convertedLeg(
  converter: Converter,
  { clientBody, call, target }: { clientBody: unknown; call: Call; target: Target },
  path: string,
  meter: Meter,
): Leg {
  const { body, ...conversion } = converter.request(clientBody, { model: target.vendorModel, requestId: call.id });
  return { request: { path, body: JSON.stringify(body) }, reading: { meter, converted: { converter, conversion } } };
}
