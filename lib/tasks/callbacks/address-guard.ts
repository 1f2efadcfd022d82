import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const PRIVATE_RANGES = new Set(['loopback', 'private', 'uniqueLocal', 'carrierGradeNat']);
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** Link-local, multicast, reserved and tunnel addresses are refused whatever the operator allows. */
export function mayDial(address: string, allowPrivate: boolean): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed.range() === 'unicast') return parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6);
  return allowPrivate && PRIVATE_RANGES.has(parsed.range());
}

export class AddressRefused extends Error {
  constructor(host: string) {
    super(`${host} is not a public address`);
  }
}

/** Resolves a name for the socket itself, so that the address checked is the address dialled. */
export function guardedLookup(allowPrivate: boolean): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const allowed = found.filter(({ address }) => mayDial(address, allowPrivate));
      const [first] = allowed;
      if (!first) return done(new AddressRefused(hostname), []);
      return options.all ? done(null, allowed) : done(null, first.address, first.family);
    });
}
