import { createHash } from 'node:crypto';

const RANDOM_CUTS = 24;
const CUTS_INSIDE_CHARACTERS = 8;

/** Splits bytes at points that follow from the seed, some of them inside a UTF-8 character if there is one. */
export function splitAtRandom(bytes: Buffer, seed: string): Buffer[] {
  const draw = (index: number, below: number) =>
    createHash('sha256').update(`${seed} ${index}`).digest().readUInt32BE() % Math.max(1, below);
  const insideCharacters = [...bytes.keys()].filter((at) => bytes.readUInt8(at) >> 6 === 0b10);
  const cuts = new Set([
    0,
    ...Array.from({ length: RANDOM_CUTS }, (_, index) => draw(index, bytes.length)),
    ...Array.from(
      { length: CUTS_INSIDE_CHARACTERS },
      (_, index) => insideCharacters[draw(index, insideCharacters.length)] ?? 0,
    ),
  ]);
  const starts = [...cuts].sort((a, b) => a - b);
  return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}
