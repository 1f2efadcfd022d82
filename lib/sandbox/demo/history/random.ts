const MODULUS = 2 ** 31 - 1;

/** A Lehmer generator: the same seed gives the same history. */
export class Random {
  constructor(private state: number) {}

  /** Above 0 and below 1. */
  next(): number {
    this.state = (this.state * 48_271) % MODULUS;
    return this.state / MODULUS;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    const item = items[Math.floor(this.next() * items.length)];
    if (item === undefined) throw new RangeError('There is nothing to pick from');
    return item;
  }

  /** A whole number of at least 1 with a long upper tail, as sizes and latencies have. */
  around(median: number, spread = 0.5): number {
    const normal = Math.sqrt(-2 * Math.log(this.next())) * Math.cos(2 * Math.PI * this.next());
    return Math.max(1, Math.round(median * Math.exp(spread * normal)));
  }
}
