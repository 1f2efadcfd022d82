import { amountOf } from './fields';

export type VendorHeaders = Readonly<Record<string, string | string[] | undefined>>;

/** How long a vendor's headers ask us to wait, read as the vendors' own SDKs read them. */
export function retryAfterMs(headers: VendorHeaders, nowMs = Date.now()): number | undefined {
  const waitMs = amountOf(headers['retry-after-ms']);
  if (waitMs) return Math.ceil(waitMs);
  const after = String(headers['retry-after'] ?? '');
  if (/^\d+(\.\d+)?$/.test(after)) return Math.ceil(amountOf(after) * 1000);
  const dateMs = Date.parse(after);
  return dateMs > nowMs ? dateMs - nowMs : undefined;
}
