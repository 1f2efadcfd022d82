/** 128 kbit/s, the commonest rate of compressed audio. */
const TYPICAL_BYTES_PER_SECOND = 16_000;
/** A header that claims more is wrong. */
const MAX_SECONDS = 7 * 86_400;

/** The length that a file states, else the length that its size suggests. */
export async function audioSeconds(bytes: Buffer): Promise<number> {
  const { parseBuffer } = await import('music-metadata');
  const metadata = await parseBuffer(bytes, undefined, { duration: true, skipCovers: true }).catch(() => undefined);
  const stated = metadata?.format.duration ?? 0;
  const isCredible = stated > 0 && stated <= MAX_SECONDS;
  const seconds = isCredible ? stated : bytes.length / TYPICAL_BYTES_PER_SECOND;
  return Math.max(1, Math.round(seconds * 1000)) / 1000;
}
