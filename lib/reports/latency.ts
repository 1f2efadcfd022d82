/**
 * A latency histogram is stored as one decimal number with twelve digits per band, the fastest band last. Adding two
 * such numbers adds the histograms, so PostgreSQL sums them like any other column. Band n starts at 2^(n/3) ms.
 */
const DIGITS_PER_BAND = 12;
const BANDS_PER_DOUBLING = 3;

function bandCounts(histogram: string): number[] {
  return Array.from({ length: Math.ceil(histogram.length / DIGITS_PER_BAND) }, (_, band) => {
    const end = histogram.length - band * DIGITS_PER_BAND;
    return Number(histogram.slice(Math.max(0, end - DIGITS_PER_BAND), end));
  });
}

/** The time within which this share of calls was answered. It lies in the right band, which is 26% wide. */
export function percentileMs(histogram: string, share: number): number | null {
  const counts = bandCounts(histogram);
  let rank = share * counts.reduce((total, count) => total + count, 0);
  for (const [band, count] of counts.entries()) {
    if (count > 0 && rank <= count) return Math.round(2 ** ((band + rank / count) / BANDS_PER_DOUBLING));
    rank -= count;
  }
  return null;
}
