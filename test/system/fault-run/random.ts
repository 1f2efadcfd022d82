import { createHash } from 'node:crypto';

/** Draws that depend only on their names, so that a seed gives the same plan however the calls interleave. */
export function seeded(seed) {
  const share = (...names) =>
    createHash('sha256')
      .update([seed, ...names].join())
      .digest()
      .readUInt32BE() /
    2 ** 32;
  return { share, pick: (items, ...names) => items[Math.floor(share(...names) * items.length)] };
}
