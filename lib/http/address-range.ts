import ipaddr from 'ipaddr.js';

export function isAddressRange(text: string): boolean {
  const address = text.split('/')[0] ?? '';
  // ipaddr.js alone would also take forms such as "1.2.3" and "0x7f.1", which are far more often typing mistakes.
  const isAddress = ipaddr.IPv4.isValidFourPartDecimal(address) || ipaddr.IPv6.isValid(address);
  return isAddress && (address === text || ipaddr.isValidCIDR(text));
}

/** Whether an address lies in any of the given addresses or CIDR ranges. */
export function inRanges(address: string, ranges: readonly string[]): boolean {
  if (ranges.length === 0 || !ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  return ranges.some((range) => {
    if (!range.includes('/')) return ipaddr.process(range).toString() === parsed.toString();
    const [network, bits] = ipaddr.parseCIDR(range);
    return network.kind() === parsed.kind() && parsed.match(network, bits);
  });
}
