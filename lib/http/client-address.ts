import { isIP } from 'node:net';
import { inRanges } from '@/lib/http/address-range';
import { settings } from '@/lib/settings';

/** Next hides the socket from its handlers, so the server writes the peer here, over anything a client sent. */
export const PEER_HEADER = 'x-tollgate-peer';

/** The client's address: the nearest hop that is not one of `TRUSTED_PROXIES`. */
export function clientAddress(peerAddress: string, forwardedFor: string | null | undefined): string {
  let address = peerAddress;
  const hops = forwardedFor?.split(',') ?? [];
  while (inRanges(address, settings().trustedProxies)) {
    const hop = hops.pop()?.trim();
    if (!hop || !isIP(hop)) break;
    address = hop;
  }
  return address.startsWith('::ffff:') ? address.slice('::ffff:'.length) : address;
}

export function clientAddressOf(headers: Headers): string {
  return clientAddress(headers.get(PEER_HEADER) ?? '', headers.get('x-forwarded-for'));
}
