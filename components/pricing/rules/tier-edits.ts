// Every edit ends in `chained`, so the form cannot make a gap or an overlap.

type Tier = Record<string, unknown>;

const FIRST_BOUND = 32_000;

function chained(tiers: Tier[]): Tier[] {
  return tiers.map((tier, index) => ({ ...tier, min_tokens: tiers[index - 1]?.max_tokens ?? 0 }));
}

/** Moves a tier's end, and with it the next tier's start. An empty end is unlimited. */
export function withBound(tiers: Tier[], index: number, bound: unknown): Tier[] {
  return chained(tiers.with(index, { ...tiers[index], max_tokens: bound ?? 0 }));
}

/** Adds an unlimited tier at the last one's prices, first giving that one an end if it has none. */
export function withTierAdded(tiers: Tier[]): Tier[] {
  const last = tiers.at(-1);
  const added = { min_tokens: 0, ...last, max_tokens: 0 };
  if (!last) return [added];
  const bound = last.max_tokens || Number(last.min_tokens) * 2 || FIRST_BOUND;
  return chained([...withBound(tiers, tiers.length - 1, bound), added]);
}

/** The tier before takes over the removed one's range, or the one after if it was the first. */
export function withoutTier(tiers: Tier[], index: number): Tier[] {
  const widened = index > 0 ? withBound(tiers, index - 1, tiers[index]?.max_tokens) : tiers;
  return chained(widened.toSpliced(index, 1));
}
