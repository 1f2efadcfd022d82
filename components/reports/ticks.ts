const ROUND_STEPS = [1, 2, 5, 10];

/** Round marks from zero to at least `highest`. `unit` is the value that reads as one, such as a dollar in quota. */
export function roundTicks(highest: number, unit: number, leastStep: number): number[] {
  const rough = Math.max(highest / 4, leastStep) / unit;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = (ROUND_STEPS.find((round) => round * magnitude >= rough) ?? 10) * magnitude * unit;
  return Array.from({ length: Math.max(2, Math.ceil(highest / step) + 1) }, (_, index) => index * step);
}
